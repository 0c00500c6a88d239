/** What the samplers share: running chains, judging them, and tuning their steps. */
package org.smoltline.server.passage.sampling;
