/**
 * The first step of an estimate: the selected fish of one site, set by set, with the trials, the
 * river and the daylight that go with them.
 */
@NullMarked
package org.smoltline.server.passage.season;

import org.jspecify.annotations.NullMarked;
