/**
 * Water probes. A driver speaks one instrument's protocol over a serial line, and a watch keeps one
 * instrument being read whatever happens to it. Touches neither the log nor the network.
 */
@NullMarked
package org.smoltline.edge.probe;

import org.jspecify.annotations.NullMarked;
