/** SDI-12 sensors, through a USB adapter that sends the break and passes the text on. */
@NullMarked
package org.smoltline.edge.sdi12;

import org.jspecify.annotations.NullMarked;
