package org.smoltline.server.store;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;

/**
 * One parameter from one instrument.
 *
 * @param parameter absent for a cone's revolutions a minute
 */
public record Channel(
    String trap, String instrument, Reading.Place place, @Nullable Parameter parameter) {

  static Channel of(String trap, Reading reading) {
    return new Channel(trap, reading.instrument(), reading.place(), reading.parameter());
  }

  static Channel ofCone(String trap) {
    return new Channel(trap, "cone", Reading.Place.RIVER, null);
  }

  /** Each one's id is its place in the list. */
  static List<Channel> ofSite(Handle handle, int site) {
    return handle
        .select(
            "SELECT trap, instrument, place, parameter FROM channel WHERE site_id = ? ORDER BY id",
            site)
        .map(
            (row, context) ->
                new Channel(
                    row.getString(1),
                    row.getString(2),
                    Reading.Place.valueOf(row.getString(3)),
                    row.getString(4) == null ? null : Parameter.valueOf(row.getString(4))))
        .list();
  }
}
