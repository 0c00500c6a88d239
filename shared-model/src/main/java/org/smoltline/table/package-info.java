/**
 * Reads users' CSV tables by header, whatever their encoding, separator and spelling of numbers and
 * dates. An error names the file, the line and the value. Touches only {@code input} and the files
 * that it is given.
 */
@NullMarked
package org.smoltline.table;

import org.jspecify.annotations.NullMarked;
