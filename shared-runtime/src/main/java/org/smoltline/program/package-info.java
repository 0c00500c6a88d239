/** What makes a program of the parts: the command line, background threads, and an orderly stop. */
@NullMarked
package org.smoltline.program;

import org.jspecify.annotations.NullMarked;
