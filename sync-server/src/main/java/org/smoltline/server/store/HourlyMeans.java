package org.smoltline.server.store;

import java.util.HashSet;
import java.util.Set;

/** Works out afresh, once a transaction, each hour whose readings have changed. */
final class HourlyMeans {
  private static final long HOUR_MS = 3_600_000;

  private final Set<Changed> changed = new HashSet<>();

  private record Changed(int site, long start) {}

  void changedAt(int site, long timeMs) {
    changed.add(new Changed(site, Math.floorDiv(timeMs, HOUR_MS) * HOUR_MS));
  }

  void update(Prepared sql) {
    for (Changed hour : changed) {
      sql.execute(
          "DELETE FROM reading_hour WHERE site_id = ? AND start_time = ?",
          hour.site(),
          hour.start());
      sql.execute(
          """
          INSERT INTO reading_hour
          SELECT site_id, CAST(? AS BIGINT), trap, instrument, place, parameter,
            AVG(amount), MIN(amount), MAX(amount)
          FROM reading WHERE site_id = ? AND read_time >= ? AND read_time < ? AND quality <> 'FAIL'
          GROUP BY site_id, trap, instrument, place, parameter
          """,
          hour.start(),
          hour.site(),
          hour.start(),
          hour.start() + HOUR_MS);
    }
    changed.clear();
  }
}
