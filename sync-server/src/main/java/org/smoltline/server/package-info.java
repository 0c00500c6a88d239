/** The server's command line, and the one place where its parts are put together. */
@NullMarked
package org.smoltline.server;

import org.jspecify.annotations.NullMarked;
