/**
 * Reads trap tables into records: CAMP's, DataTackle's and the plain sheets, and strata tables. It
 * reports each row that it repairs, doubts or leaves out, and stores nothing.
 */
@NullMarked
package org.smoltline.server.camp;

import org.jspecify.annotations.NullMarked;
