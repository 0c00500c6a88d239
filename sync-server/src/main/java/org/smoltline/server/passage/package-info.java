/**
 * Passage estimates, as pure functions of a site's records or a strata table. {@code Pipeline} runs
 * a recipe's steps: select, fill, expand, extend and sum. Nothing here or below touches storage,
 * files, the web or MQTT.
 */
@NullMarked
package org.smoltline.server.passage;

import org.jspecify.annotations.NullMarked;
