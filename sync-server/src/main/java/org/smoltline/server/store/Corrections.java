package org.smoltline.server.store;

import java.util.List;
import java.util.Optional;
import org.smoltline.database.Database;

/** What the office, or another station, has changed of one station's records. */
public final class Corrections {
  private static final int MOST = 200;
  private static final int MOST_CHARACTERS = 128 * 1024;

  private final Database database;
  private final String station;

  Corrections(Database database, String station) {
    this.database = database;
    this.station = station;
  }

  /** The id of the latest. */
  public Optional<String> latest() {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT id FROM record WHERE pos = (SELECT MAX(record_pos) FROM amendment WHERE"
                        + " tell = ?)",
                    station)
                .mapTo(String.class)
                .findOne());
  }

  /**
   * The next few, in order, or the first if the server does not know that id. Those of a subject
   * whose latest version is the station's own are left out, since they would take its place there.
   */
  public List<String> after(String id) {
    List<String> found =
        database.read(
            handle ->
                handle
                    .select(
                        """
                        SELECT r.content FROM amendment a JOIN record r ON r.pos = a.record_pos
                        WHERE a.tell = ? AND a.record_pos > COALESCE((SELECT pos FROM record WHERE id = ?), 0)
                          AND (SELECT b.tell FROM amendment b WHERE b.subject_pos = a.subject_pos
                               ORDER BY b.version DESC LIMIT 1) IS NOT NULL
                        ORDER BY a.record_pos LIMIT ?
                        """,
                        station,
                        id,
                        MOST)
                    .mapTo(String.class)
                    .list());
    int count = 0;
    for (int length = 0; count < found.size() && length < MOST_CHARACTERS; count++) {
      length += found.get(count).length();
    }
    return found.subList(0, count);
  }
}
