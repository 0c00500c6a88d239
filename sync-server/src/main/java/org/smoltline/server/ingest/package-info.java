/**
 * The server's end of the sync protocol: batches in, acknowledgements and site settings out. It is
 * an ordinary MQTT client, and knows nothing of the broker.
 */
@NullMarked
package org.smoltline.server.ingest;

import org.jspecify.annotations.NullMarked;
