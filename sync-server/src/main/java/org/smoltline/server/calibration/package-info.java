/** Simulated seasons with a known passage, and how well each method finds it. Pure, like them. */
package org.smoltline.server.calibration;
