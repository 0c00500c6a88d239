/**
 * Puts what {@code camp} reads into the store, as records in the server's own log, and keeps the
 * report of each import.
 */
@NullMarked
package org.smoltline.server.imports;

import org.jspecify.annotations.NullMarked;
