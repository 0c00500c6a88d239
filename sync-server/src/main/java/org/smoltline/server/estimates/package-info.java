/**
 * Estimates from the server's stored records: a site's own recipes, and estimates that are saved
 * with the data they saw.
 */
@NullMarked
package org.smoltline.server.estimates;

import org.jspecify.annotations.NullMarked;
