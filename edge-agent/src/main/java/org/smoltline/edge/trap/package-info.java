/**
 * A trap at work: its cone counter and probes, started from the settings and feeding the log, and
 * the status that they add up to.
 */
@NullMarked
package org.smoltline.edge.trap;

import org.jspecify.annotations.NullMarked;
