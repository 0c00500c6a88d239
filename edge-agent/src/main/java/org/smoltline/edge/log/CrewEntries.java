package org.smoltline.edge.log;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Deletion;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Photo;
import org.smoltline.records.RecordType;
import org.smoltline.records.TagRead;

/** Looks things up in the log for the crew's page. */
public final class CrewEntries {
  private static final int PAGE = 2_000;
  private static final int LATEST_TAGS = 10;
  private static final int INTERVALS_A_LOOK = 3_000;

  private final Database database;

  /**
   * Where an entry belongs.
   *
   * @param subject the first record of what it corrects, or itself
   * @param sheet the first record of its visit or release
   */
  record Filing(String subject, String sheet) {}

  /** A record, its number in the log, and where it belongs. */
  public record Numbered(long seq, String subject, String sheet, JsonNode record) {}

  public CrewEntries(Database database) {
    this.database = database;
  }

  /** Nothing for a record that is on no data sheet. */
  static Optional<Filing> filingOf(Handle handle, FieldRecord record) {
    FieldRecord.Amends amends = record.amends();
    if (!record.type().onCrewsSheet()) {
      return Optional.empty();
    }
    Optional<Filing> amended =
        amends == null
            ? Optional.empty()
            : handle
                .select("SELECT subject, sheet FROM record WHERE id = ? AND on_sheet", amends.id())
                .map((row, context) -> new Filing(row.getString(1), row.getString(2)))
                .findOne();
    if (record.fact() instanceof Deletion) {
      return amended;
    }
    String subject =
        amended.map(Filing::subject).orElse(amends == null ? record.id() : amends.id());
    String visit =
        record.fact() instanceof Catch fish
            ? fish.visit()
            : record.fact() instanceof Photo photo ? photo.visit() : subject;
    return Optional.of(new Filing(subject, visit));
  }

  /** The next page of entries, of one sheet or of all, up to a number that is on the device. */
  public List<Numbered> between(long after, long through, @Nullable String sheet) {
    String column = sheet == null ? "on_sheet" : "sheet";
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT seq, subject, sheet, content FROM record WHERE "
                        + column
                        + " = ? AND seq > ? AND seq <= ? ORDER BY "
                        + column
                        + ", seq LIMIT ?",
                    sheet == null ? true : sheet,
                    after,
                    through,
                    PAGE)
                .map(
                    (row, context) ->
                        new Numbered(
                            row.getLong(1),
                            row.getString(2),
                            row.getString(3),
                            Json.object(row.getString(4))))
                .list());
  }

  /** The number of the latest entry, or 0. */
  public long last() {
    return database.read(
        handle ->
            handle
                .select("SELECT COALESCE(MAX(seq), 0) FROM record WHERE on_sheet = TRUE")
                .mapTo(Long.class)
                .one());
  }

  public Optional<Fact> fact(String id) {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT content FROM record WHERE id = ?", id)
                    .mapTo(String.class)
                    .findOne())
        .map(json -> FieldRecord.parse(json).fact());
  }

  public List<TagRead> latestTags() {
    return latest(RecordType.TAG_READ, Long.MAX_VALUE, LATEST_TAGS).values().stream()
        .map(record -> (TagRead) record.fact())
        .toList();
  }

  /** A trap's intervals that end in a span. Those from an untrusted clock cannot be placed. */
  public List<ConeInterval> cone(String trap, Instant from, Instant until) {
    List<ConeInterval> found = new ArrayList<>();
    for (long before = Long.MAX_VALUE; ; ) {
      NavigableMap<Long, FieldRecord> page =
          latest(RecordType.CONE_INTERVAL, before, INTERVALS_A_LOOK);
      List<ConeInterval> dated =
          page.values().stream()
              .filter(record -> record.stamp().trusted())
              .map(record -> (ConeInterval) record.fact())
              .toList();
      dated.stream()
          .filter(
              each ->
                  Text.key(each.trap()).equals(Text.key(trap))
                      && each.end().isAfter(from)
                      && !each.end().isAfter(until))
          .forEach(found::add);
      if (page.size() < INTERVALS_A_LOOK
          || dated.stream().anyMatch(each -> each.end().isBefore(from))) {
        return found;
      }
      before = page.firstKey();
    }
  }

  private NavigableMap<Long, FieldRecord> latest(RecordType type, long before, int count) {
    NavigableMap<Long, FieldRecord> records = new TreeMap<>();
    database
        .read(
            handle ->
                handle
                    .select(
                        "SELECT seq, content FROM record WHERE record_type = ? AND seq < ? ORDER BY"
                            + " record_type, seq DESC LIMIT ?",
                        Text.code(type),
                        before,
                        count)
                    .map((row, context) -> Map.entry(row.getLong(1), row.getString(2)))
                    .list())
        .forEach(row -> records.put(row.getKey(), FieldRecord.parse(row.getValue())));
    return records;
  }
}
