/**
 * Sends the log and the live status to the server over MQTT. It reads the log and nothing waits for
 * it, so the station works the same with no link.
 */
@NullMarked
package org.smoltline.edge.uplink;

import org.jspecify.annotations.NullMarked;
