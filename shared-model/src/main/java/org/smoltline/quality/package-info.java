/** The IOOS QARTOD tests, for live probes and logger files alike. Pure. */
@NullMarked
package org.smoltline.quality;

import org.jspecify.annotations.NullMarked;
