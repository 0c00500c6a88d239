/**
 * The routes behind the crew's page. Entries go straight into the log; the page works out tallies
 * from the records.
 */
@NullMarked
package org.smoltline.edge.crew;

import org.jspecify.annotations.NullMarked;
