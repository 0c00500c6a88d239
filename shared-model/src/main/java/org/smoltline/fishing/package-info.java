/**
 * The one model of when a trap was fishing, from measured revolutions, counter totals and visit
 * times. Pure; touches only {@code records}.
 */
@NullMarked
package org.smoltline.fishing;

import org.jspecify.annotations.NullMarked;
