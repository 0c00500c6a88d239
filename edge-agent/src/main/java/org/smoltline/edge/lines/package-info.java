/** Instruments that print lines of text unasked: loggers, and PIT tag readers. */
@NullMarked
package org.smoltline.edge.lines;

import org.jspecify.annotations.NullMarked;
