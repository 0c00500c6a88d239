/**
 * Serial ports through jSerialComm, and the buses on which instruments take turns. Knows no
 * instrument's protocol.
 */
@NullMarked
package org.smoltline.edge.serial;

import org.jspecify.annotations.NullMarked;
