/**
 * The embedded MQTT broker, its access rules and the server's TLS key. It moves messages and does
 * not read them.
 */
@NullMarked
package org.smoltline.server.broker;

import org.jspecify.annotations.NullMarked;
