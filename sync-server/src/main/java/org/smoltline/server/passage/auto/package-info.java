/** The two models behind {@code auto}: of efficiency, and of the catch that was missed. */
package org.smoltline.server.passage.auto;
