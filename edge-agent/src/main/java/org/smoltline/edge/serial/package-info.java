/** Bytes to and from a serial port, through jSerialComm. Knows no instrument's protocol. */
@NullMarked
package org.smoltline.edge.serial;

import org.jspecify.annotations.NullMarked;
