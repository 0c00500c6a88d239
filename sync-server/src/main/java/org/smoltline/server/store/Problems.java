package org.smoltline.server.store;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.smoltline.database.Database;
import org.smoltline.input.Text;

/** The records that are kept but not applied. */
public final class Problems {
  private static final int MOST_SHOWN = 200;

  private final Database database;

  Problems(Database database) {
    this.database = database;
  }

  /** Latest first. */
  public List<Problem> latest() {
    return database.read(
        handle ->
            handle
                .select(
                    """
                    SELECT p.kind, s.name, r.station, p.message, p.records, r.received_at, r.content
                    FROM (SELECT kind, site_id, message, COUNT(*) AS records, MAX(record_pos) AS pos
                          FROM problem GROUP BY kind, site_id, message ORDER BY pos DESC LIMIT ?) p
                    JOIN record r ON r.pos = p.pos
                    JOIN site s ON s.id = p.site_id
                    ORDER BY p.pos DESC
                    """,
                    MOST_SHOWN)
                .map(
                    (row, context) ->
                        new Problem(
                            Problem.Kind.valueOf(row.getString(1).toUpperCase(Locale.ROOT)),
                            row.getString(2),
                            row.getString(3),
                            row.getString(4),
                            row.getLong(5),
                            Instant.ofEpochMilli(row.getLong(6)),
                            row.getString(7)))
                .list());
  }

  public long count() {
    return database.read(
        handle -> handle.select("SELECT COUNT(*) FROM problem").mapTo(Long.class).one());
  }

  /** What an estimate for the site must say of records that it could not use. */
  public List<String> warningsFor(Site site) {
    long held =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT COUNT(*) FROM problem WHERE site_id = ? AND kind <> ?",
                        site.id(),
                        Text.code(Problem.Kind.UNDATED))
                    .mapTo(Long.class)
                    .one());
    return held == 0
        ? List.of()
        : List.of(
            Text.count(held, "record")
                + " of this site could not be applied, and may belong in this estimate. See the"
                + " Problems page.");
  }
}
