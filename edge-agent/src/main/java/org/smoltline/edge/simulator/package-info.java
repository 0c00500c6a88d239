/**
 * A river, a cone and probes that do not exist. They feed the real drivers with pulses and wire
 * bytes, for the demo and for tests.
 */
@NullMarked
package org.smoltline.edge.simulator;

import org.jspecify.annotations.NullMarked;
