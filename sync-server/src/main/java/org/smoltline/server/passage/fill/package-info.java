/**
 * The second step of an estimate: the catch that each gear would have had, had it fished a full
 * cone all the time, with the errors of what is filled in.
 */
@NullMarked
package org.smoltline.server.passage.fill;

import org.jspecify.annotations.NullMarked;
