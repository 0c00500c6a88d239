/**
 * Reads the files of self-contained loggers and river gauges, and turns them into records. It
 * touches no storage.
 */
@NullMarked
package org.smoltline.logger;

import org.jspecify.annotations.NullMarked;
