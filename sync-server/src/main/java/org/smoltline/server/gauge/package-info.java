/**
 * Daily values of the river: from a gauge's file, or polled from USGS or CDEC. It is the only code
 * that calls those services.
 */
@NullMarked
package org.smoltline.server.gauge;

import org.jspecify.annotations.NullMarked;
