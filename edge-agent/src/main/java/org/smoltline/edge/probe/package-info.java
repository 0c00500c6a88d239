/**
 * What every driver is, and the supervision that keeps one instrument's troubles from all the
 * others.
 */
@NullMarked
package org.smoltline.edge.probe;

import org.jspecify.annotations.NullMarked;
