/**
 * Reads CAMP trap tables, and strata tables, into records, with a finding for every row that was
 * repaired, doubted or left out. Reads files; touches no database.
 */
@NullMarked
package org.smoltline.server.camp;

import org.jspecify.annotations.NullMarked;
