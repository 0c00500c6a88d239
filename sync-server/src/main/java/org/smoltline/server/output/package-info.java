/** An estimate as text, JSON or CSV. It touches nothing but the estimate and a writer. */
@NullMarked
package org.smoltline.server.output;

import org.jspecify.annotations.NullMarked;
