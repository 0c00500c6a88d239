/**
 * What station and server say to each other over MQTT, and the token that joins them. Every message
 * names its format. Touches only {@code records} and {@code input}: no network.
 */
@NullMarked
package org.smoltline.wire;

import org.jspecify.annotations.NullMarked;
