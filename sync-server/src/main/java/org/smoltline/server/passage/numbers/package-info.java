/**
 * The arithmetic that estimators share: amounts that carry their errors, regressions and splines.
 * It knows nothing of fish.
 */
@NullMarked
package org.smoltline.server.passage.numbers;

import org.jspecify.annotations.NullMarked;
