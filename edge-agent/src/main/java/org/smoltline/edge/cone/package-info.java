/**
 * Counts a cone's revolutions from a switch on a GPIO pin, through Pi4J, and tells turning from
 * stopped from unknown. The decisions are pure, on monotonic milliseconds.
 */
@NullMarked
package org.smoltline.edge.cone;

import org.jspecify.annotations.NullMarked;
