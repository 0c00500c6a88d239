/**
 * Passage estimates, as pure functions of a site's records: select a season, fill the unfished
 * time, expand by efficiency, sum. Touches no storage, file, web or MQTT code.
 */
@NullMarked
package org.smoltline.server.passage;

import org.jspecify.annotations.NullMarked;
