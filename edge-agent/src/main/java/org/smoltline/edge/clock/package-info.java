/**
 * The time at a station that may have no battery clock and no network. Touches only the system's
 * clocks.
 */
@NullMarked
package org.smoltline.edge.clock;

import org.jspecify.annotations.NullMarked;
