/**
 * Modbus RTU probes, each described by a register map. The maps that come with Smoltline are
 * resources beside these classes.
 */
@NullMarked
package org.smoltline.edge.modbus;

import org.jspecify.annotations.NullMarked;
