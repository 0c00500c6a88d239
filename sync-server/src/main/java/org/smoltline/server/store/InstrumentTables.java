package org.smoltline.server.store;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.input.Text;
import org.smoltline.records.ConeChange;
import org.smoltline.records.Current;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.RecordType;
import org.smoltline.records.Service;
import org.smoltline.records.TagRead;

/** What one site's instruments measured, and what was done to them. */
public final class InstrumentTables {
  private final Database database;
  private final Site site;

  /** A reading, with where and when it was taken. */
  public record Measured(String trap, Instant time, Reading reading) {}

  /**
   * A stop or a slowdown.
   *
   * @param end absent if it goes on, or the station lost power during it
   */
  public record Episode(
      String trap, ConeChange.Motion motion, Instant start, @Nullable Instant end) {}

  InstrumentTables(Database database, Site site) {
    this.database = database;
    this.site = site;
  }

  /** Services, photos, or loggers' values. */
  public <T extends Fact> List<Current<T>> current(Class<T> type) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT u.id, r.content FROM upkeep u JOIN record r ON r.pos = u.record_pos"
                        + " WHERE u.site_id = ? AND u.kind = ? ORDER BY u.subject_pos",
                    site.id(),
                    RecordType.of(type).name())
                .map(
                    (row, context) -> {
                      FieldRecord record = FieldRecord.parse(row.getString(2));
                      return new Current<>(row.getString(1), record.id(), type.cast(record.fact()));
                    })
                .list());
  }

  /**
   * In order of time, without those taken out of the water. A value that was uploaded both at a
   * station and here is given once.
   */
  public void eachReading(Instant start, Instant end, Consumer<Measured> action) {
    List<Service> services = current(Service.class).stream().map(Current::fact).toList();
    Map<Instant, Set<List<Object>>> seen = new HashMap<>();
    eachSample(
        start,
        end,
        (channel, sample) -> {
          Parameter parameter = channel.parameter();
          Instant time = Instant.ofEpochMilli(sample.timeMs());
          seen.keySet().retainAll(Set.of(time));
          if (parameter != null
              && seen.computeIfAbsent(time, unused -> new HashSet<>())
                  .add(
                      List.of(
                          Text.key(channel.trap()),
                          Text.key(channel.instrument()),
                          channel.place(),
                          parameter))
              && services.stream()
                  .noneMatch(
                      service ->
                          service.outOfWaterAt(time)
                              && service.concerns(channel.trap(), channel.instrument()))) {
            action.accept(
                new Measured(
                    channel.trap(),
                    time,
                    new Reading(
                        channel.instrument(),
                        parameter,
                        channel.place(),
                        sample.value(),
                        sample.quality(),
                        sample.raw(),
                        sample.doubt())));
          }
        });
  }

  /** Every channel's values in a span, the cones' rates among them, in order of time. */
  public void eachSample(Instant start, Instant end, BiConsumer<Channel, Sample> action) {
    List<Long> hours =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT DISTINCT start_time FROM reading_block WHERE site_id = ? AND"
                            + " start_time >= ? AND start_time < ? ORDER BY start_time",
                        site.id(),
                        ReadingHours.hourOf(start.toEpochMilli()),
                        end.toEpochMilli())
                    .mapTo(Long.class)
                    .list());
    for (long hour : hours) {
      // No connection is held while a slow reader takes its rows.
      database
          .read(
              handle -> {
                List<Map.Entry<Integer, List<Sample>>> blocks =
                    handle
                        .select(
                            "SELECT channel_id, samples FROM reading_block WHERE site_id = ? AND"
                                + " start_time = ? ORDER BY channel_id",
                            site.id(),
                            hour)
                        .map(
                            (row, context) ->
                                Map.entry(row.getInt(1), Sample.unpack(hour, row.getBytes(2))))
                        .list();
                List<Channel> channels = Channel.ofSite(handle, site.id());
                return blocks.stream()
                    .flatMap(
                        block ->
                            block.getValue().stream()
                                .map(sample -> Map.entry(channels.get(block.getKey()), sample)))
                    .toList();
              })
          .stream()
          .filter(
              each ->
                  each.getValue().timeMs() >= start.toEpochMilli()
                      && each.getValue().timeMs() < end.toEpochMilli())
          .sorted(Comparator.comparingLong(each -> each.getValue().timeMs()))
          .forEach(each -> action.accept(each.getKey(), each.getValue()));
    }
  }

  /** Those that began in a span, latest first. */
  public List<Episode> episodes(Instant start, Instant end) {
    List<ConeChange> changes =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT trap, change_time, motion_from, motion_to FROM cone_change WHERE"
                            + " site_id = ? AND change_time >= ? ORDER BY change_time DESC,"
                            + " record_pos DESC",
                        site.id(),
                        start.toEpochMilli())
                    .map(
                        (row, context) ->
                            new ConeChange(
                                row.getString(1),
                                Instant.ofEpochMilli(row.getLong(2)),
                                ConeChange.Motion.valueOf(row.getString(3)),
                                ConeChange.Motion.valueOf(row.getString(4))))
                    .list());
    Map<String, ConeChange> following = new HashMap<>();
    List<Episode> episodes = new ArrayList<>();
    for (ConeChange change : changes) {
      ConeChange next = following.put(Text.key(change.trap()), change);
      if ((change.to() == ConeChange.Motion.STOPPED || change.to() == ConeChange.Motion.SLOW)
          && change.time().isBefore(end)) {
        boolean seenToEnd =
            next != null && next.from() == change.to() && next.to() != ConeChange.Motion.UNKNOWN;
        episodes.add(
            new Episode(
                change.trap(),
                change.to(),
                change.time(),
                seenToEnd ? requireNonNull(next).time() : null));
      }
    }
    return episodes;
  }

  /** Latest first. */
  public List<TagRead> tags(Instant start, Instant end) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT trap, instrument, read_time, code FROM tag_read WHERE site_id = ? AND"
                        + " read_time >= ? AND read_time < ? ORDER BY read_time DESC",
                    site.id(),
                    start.toEpochMilli(),
                    end.toEpochMilli())
                .map(
                    (row, context) ->
                        new TagRead(
                            row.getString(1),
                            row.getString(2),
                            Instant.ofEpochMilli(row.getLong(3)),
                            row.getString(4)))
                .list());
  }
}
