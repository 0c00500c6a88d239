/**
 * The routes for logger files and instrument services, which the station and the server both offer.
 * Each gives them its own store as an {@link org.smoltline.upkeep.Upkeep}.
 */
@NullMarked
package org.smoltline.upkeep;

import org.jspecify.annotations.NullMarked;
