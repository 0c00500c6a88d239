package org.smoltline.server.store;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a supervisor should know that is no record. A repeat is counted, not listed again. */
public final class Notices {
  private static final Logger LOG = LoggerFactory.getLogger(Notices.class);
  private static final int KEPT_FOR_EACH_SOURCE = 100;

  private final Store store;

  /** One notice, from a station or from the server. */
  public record Notice(String source, String message, Instant lastAt, long times) {}

  Notices(Store store) {
    this.store = store;
  }

  public void add(String source, String message) {
    store.database().update(handle -> add(handle, store.clock().instant(), source, message));
    store.changes().announce();
  }

  /** Latest first. */
  public List<Notice> all() {
    return store
        .database()
        .read(
            handle ->
                handle
                    .select(
                        "SELECT source, message, last_at, times FROM notice ORDER BY last_at DESC")
                    .map(
                        (row, context) ->
                            new Notice(
                                row.getString(1),
                                row.getString(2),
                                Instant.ofEpochMilli(row.getLong(3)),
                                row.getLong(4)))
                    .list());
  }

  static void add(Handle handle, Instant now, String source, String message) {
    if (handle.execute(
            "UPDATE notice SET last_at = ?, times = times + 1 WHERE source = ? AND message = ?",
            now.toEpochMilli(),
            source,
            message)
        > 0) {
      return;
    }
    LOG.warn("{}: {}", source, message.replaceAll("\\p{Cntrl}", " "));
    handle.execute(
        "DELETE FROM notice WHERE source = ? AND message IN (SELECT message FROM notice WHERE"
            + " source = ? ORDER BY last_at DESC OFFSET ? ROWS)",
        source,
        source,
        KEPT_FOR_EACH_SOURCE - 1);
    handle.execute("INSERT INTO notice VALUES (?, ?, ?, 1)", source, message, now.toEpochMilli());
  }
}
