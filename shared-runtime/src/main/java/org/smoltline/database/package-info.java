/**
 * An H2 database whose writes survive a power cut, and the private files beside it. Knows nothing
 * of what is stored.
 */
@NullMarked
package org.smoltline.database;

import org.jspecify.annotations.NullMarked;
