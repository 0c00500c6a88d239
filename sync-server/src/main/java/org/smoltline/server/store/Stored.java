package org.smoltline.server.store;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.FieldRecord;

/**
 * A readable record in the server's log.
 *
 * @param station absent for the server's own records
 */
public record Stored(long pos, int site, @Nullable String station, FieldRecord record) {
  private static final String SELECT = "SELECT pos, site_id, station, content FROM record";

  static Optional<Stored> withId(Prepared sql, String id) {
    return sql.findRecord(SELECT + " WHERE id = ?", id);
  }

  static Stored at(Prepared sql, long pos) {
    return sql.findRecord(SELECT + " WHERE pos = ?", pos).orElseThrow();
  }
}
