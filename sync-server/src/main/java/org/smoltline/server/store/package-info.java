/**
 * The server's database: every record as it arrived, and the tables worked out from them. It knows
 * nothing of MQTT, the web or estimators.
 */
@NullMarked
package org.smoltline.server.store;

import org.jspecify.annotations.NullMarked;
