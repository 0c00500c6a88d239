/** The station program: its commands, and the one place where its parts are wired together. */
@NullMarked
package org.smoltline.edge;

import org.jspecify.annotations.NullMarked;
