/**
 * The immutable records of everything that happens at a trap, and their JSON form. Times are
 * instants, and units are in the names. Touches only {@code input}.
 */
@NullMarked
package org.smoltline.records;

import org.jspecify.annotations.NullMarked;
