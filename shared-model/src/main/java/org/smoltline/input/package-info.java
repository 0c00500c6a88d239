/**
 * Reading what comes from outside: JSON, field checks, and the error that names the cause. Touches
 * nothing else in Smoltline.
 */
@NullMarked
package org.smoltline.input;

import org.jspecify.annotations.NullMarked;
