/**
 * What every trap is doing now, from the stations' status and the last visits. It knows nothing of
 * MQTT or the web.
 */
@NullMarked
package org.smoltline.server.live;

import org.jspecify.annotations.NullMarked;
