/**
 * Counts a cone's revolutions from a switch on a GPIO pin or from a serial counter, and tells
 * turning from slow, stopped and unknown. The decisions are pure, on monotonic milliseconds.
 */
@NullMarked
package org.smoltline.edge.cone;

import org.jspecify.annotations.NullMarked;
