package org.smoltline.edge.log;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.smoltline.database.Database;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.records.RecordType;
import org.smoltline.records.Release;

/** The crew's own records, for a tablet to keep its copy of the recent past up to date. */
public final class CrewEntries {
  private static final int PAGE = 2_000;
  private static final int RECENT_VISIT_RECORDS = 60;
  private static final int RECENT_RELEASES = 50;

  private final Database database;

  /** A record and its number in the log. */
  public record Numbered(long seq, JsonNode record) {}

  public CrewEntries(Database database) {
    this.database = database;
  }

  /** The next page of entries, up to a number that is known to be on the device. */
  public List<Numbered> between(long after, long through) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT seq, content FROM record WHERE on_sheet = TRUE AND seq > ? AND seq <= ?"
                        + " ORDER BY on_sheet, seq LIMIT ?",
                    after,
                    through,
                    PAGE)
                .map((row, context) -> new Numbered(row.getLong(1), Json.object(row.getString(2))))
                .list());
  }

  /** The number after which lie the last visits and every release that is still open. */
  public long beforeRecent(Instant now) {
    Stream<Numbered> open =
        latest(RecordType.RELEASE, RECENT_RELEASES).stream()
            .filter(
                entry ->
                    Json.read(entry.record().path("body"), Release.class)
                        .time()
                        .isAfter(now.minus(Release.OPEN_FOR)));
    return Stream.concat(latest(RecordType.VISIT, RECENT_VISIT_RECORDS).stream(), open)
        .mapToLong(entry -> entry.seq() - 1)
        .min()
        .orElse(0);
  }

  private List<Numbered> latest(RecordType type, int count) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT seq, content FROM record WHERE record_type = ? ORDER BY record_type,"
                        + " seq DESC LIMIT ?",
                    Text.code(type),
                    count)
                .map((row, context) -> new Numbered(row.getLong(1), Json.object(row.getString(2))))
                .list());
  }
}
