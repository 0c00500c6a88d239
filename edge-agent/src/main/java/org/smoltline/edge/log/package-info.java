/**
 * The station's append-only log of records, in H2. The only package of the station that touches the
 * database.
 */
@NullMarked
package org.smoltline.edge.log;

import org.jspecify.annotations.NullMarked;
