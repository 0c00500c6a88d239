/** Atlas Scientific's EZO circuits, in UART mode. */
@NullMarked
package org.smoltline.edge.ezo;

import org.jspecify.annotations.NullMarked;
