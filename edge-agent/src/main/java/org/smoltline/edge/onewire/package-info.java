/** Sensors that Linux reads for us, through its 1-Wire driver. */
@NullMarked
package org.smoltline.edge.onewire;

import org.jspecify.annotations.NullMarked;
