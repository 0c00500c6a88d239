/**
 * An MQTT connection that keeps itself up, on Paho. It queues nothing: the database is the only
 * queue. Knows nothing of what the messages mean.
 */
@NullMarked
package org.smoltline.mqtt;

import org.jspecify.annotations.NullMarked;
