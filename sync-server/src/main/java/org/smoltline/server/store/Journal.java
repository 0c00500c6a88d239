package org.smoltline.server.store;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Sha256;
import org.smoltline.input.Text;
import org.smoltline.records.ClockCorrection;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Logged;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

/**
 * The one way in for records, within one transaction. Every record is stored once; one that cannot
 * be applied is held as a {@link Problem}, and those behind it go on.
 */
public final class Journal {
  /** In place of a log's id, which cannot hold a space. */
  private static final String FROM_A_TABLET = "a tablet";

  private final Handle handle;
  private final Prepared sql;
  private final Instant now;
  private final Set<Integer> touchedSites = new HashSet<>();
  private final Set<Integer> measuredSites = new HashSet<>();
  private final MeasuredBatches batches;
  private final Measurements measurements;
  private final Versions versions;
  private final Projection projection;
  private final Set<String> awaited;
  private long lastPos;
  private long measuredAdded;

  /** Of the log that is being taken, what had come before by either way. */
  private long heldThrough = Long.MAX_VALUE;

  private long charactersAdded;

  /** Where a record came from. The server's own have a site alone. */
  private record Source(
      int site, @Nullable String station, @Nullable String log, @Nullable Long seq) {}

  Journal(Handle handle, Prepared sql, Instant now) {
    this.handle = handle;
    this.sql = sql;
    this.now = now;
    measurements = new Measurements(handle, sql);
    batches = new MeasuredBatches(sql, now);
    versions = new Versions(handle, sql, now);
    projection = new Projection(handle, sql, now, measurements);
    lastPos = handle.select("SELECT COALESCE(MAX(pos), 0) FROM record").mapTo(Long.class).one();
    awaited =
        new HashSet<>(
            handle.select("SELECT DISTINCT awaits FROM problem").mapTo(String.class).list());
  }

  /**
   * Takes a batch that carries on from what is held of its log, and passes over any other.
   *
   * @return how much of that log is now held
   */
  public LogPosition take(Station station, Batch batch) {
    Batch.Header header = batch.header();
    StationLogs logs = new StationLogs(handle, station.name(), now);
    LogPosition position = logs.positionOf(header.log());
    if (position.equals(header.after()) && !batch.records().isEmpty()) {
      int site = siteOf(station);
      heldThrough =
          header.forkedFrom() == null ? logs.carriedThrough(header.log()) : Long.MAX_VALUE;
      for (String json : batch.records()) {
        position = position.after(json);
        admit(json, new Source(site, station.name(), header.log(), position.seq()));
      }
      logs.advance(header, position);
    }
    return position;
  }

  /**
   * Takes records that were carried in a file. The log's position stays as it is: when they come
   * again over MQTT, each is known by its id.
   *
   * @return how many were new
   */
  public long takeCarried(Station station, String log, long after, List<String> records) {
    long before = added();
    int site = siteOf(station);
    StationLogs logs = new StationLogs(handle, station.name(), now);
    heldThrough = Math.max(logs.carriedThrough(log), logs.positionOf(log).seq());
    logs.noteCarried(log, Math.max(heldThrough, after + records.size()));
    for (int i = 0; i < records.size(); i++) {
      admit(records.get(i), new Source(site, station.name(), log, after + i + 1));
    }
    return added() - before;
  }

  /**
   * Takes an entry straight from a tablet, unless it is here already.
   *
   * @param station whose page it was entered on, or {@link SheetEntries#CREW_PAGE}
   * @return whether it was new
   */
  public boolean takeEntry(Site site, String station, FieldRecord record) {
    if (sql.findNumber("SELECT id FROM site WHERE id = ?", site.id()).isEmpty()) {
      // Not a refusal, so that the tablet keeps the entry and sends it again.
      throw new IllegalStateException(site.name() + " was merged while this entry was on its way.");
    }
    Optional<Stored> earlier = Stored.withId(sql, record.id());
    if (earlier.isPresent()) {
      Check.that(
          earlier.get().record().saysTheSameAs(record) && earlier.get().site() == site.id(),
          "id " + record.id() + " already names a different record; a correction needs a new id");
      return false;
    }
    Check.that(
        Optional.ofNullable(record.amends())
            .flatMap(amends -> Stored.withId(sql, amends.id()))
            .map(named -> named.site() == site.id() && named.record().type().onCrewsSheet())
            .orElse(true),
        "it corrects a record that is on no data sheet of " + site.name());
    admit(record.toJson(), new Source(site.id(), station, FROM_A_TABLET, null));
    return true;
  }

  /** The position of the last record, of any site. */
  public long lastPos() {
    return lastPos;
  }

  /** Adds a record of the server's own, whose id must be new. */
  public void add(Site site, FieldRecord record) {
    long pos = insert(record.id(), record.toJson(), new Source(site.id(), null, null, null));
    applyAndRelease(new Stored(pos, site.id(), null, record));
  }

  /** Adds the server's own record of a cone, unless that time is known already. */
  public boolean addMeasured(Site site, FieldRecord record) {
    return addMeasured(record, record.toJson(), new Source(site.id(), null, null, null));
  }

  /** Every version of a subject, earliest first. */
  public List<Stored> history(String id) {
    return Stored.withId(sql, id).map(versions::history).orElse(List.of());
  }

  /** The length of the records that were new, so far. */
  public long charactersAdded() {
    return charactersAdded;
  }

  /** Writes what has been gathered. */
  void finish() {
    measurements.save();
    batches.save();
  }

  /** The span of the hours of readings that it wrote, in milliseconds, by site. */
  Map<Integer, LongSummaryStatistics> changedHours() {
    return measurements.changedHours();
  }

  /** Tells who is waiting, once the transaction is committed. */
  void announce(Changes changes) {
    changes.recordsOf(touchedSites);
    changes.measurementsOf(measuredSites);
  }

  /** As it is now, since its site may have been merged into another while its batch waited. */
  private int siteOf(Station station) {
    return sql.findNumber("SELECT site_id FROM station WHERE name = ?", station.name())
        .map(Math::toIntExact)
        .orElse(station.site().id());
  }

  private long added() {
    return lastPos + measuredAdded;
  }

  private boolean addMeasured(FieldRecord record, String json, Source source) {
    boolean added;
    try {
      added =
          measurements.addDated(
              source.site(),
              measurements
                  .dated(new Stored(0, source.site(), source.station(), record))
                  .orElseThrow());
    } catch (Held why) {
      setAside(json, source, why);
      return false;
    }
    measuredAdded += added ? 1 : 0;
    // A cone's time that is known already may only seem so, by a clock that is yet to be corrected.
    if (added || (record.fact() instanceof ConeInterval && firstArrival(source))) {
      batches.add(source.site(), source.station(), json);
      measuredSites.add(source.site());
      charactersAdded += json.length();
    }
    return added;
  }

  private boolean firstArrival(Source source) {
    Long seq = source.seq();
    return seq != null && seq > heldThrough;
  }

  /** The version in force of a subject, which may be its deletion. */
  public Optional<Stored> current(String id) {
    return Stored.withId(sql, id).map(versions::current);
  }

  /** Gives the records that an earlier release could not read another chance. */
  public int rereadUnreadable() {
    record Unread(long pos, Source source, String json) {}
    List<Unread> readable =
        handle
            .select(
                "SELECT r.* FROM problem p JOIN record r ON r.pos = p.record_pos WHERE p.kind = ?"
                    + " ORDER BY r.pos",
                Text.code(Problem.Kind.UNREADABLE))
            .map(
                (row, context) ->
                    new Unread(
                        row.getLong("pos"),
                        new Source(
                            row.getInt("site_id"),
                            row.getString("station"),
                            row.getString("log"),
                            row.getLong("seq")),
                        row.getString("content")))
            .filter(unread -> readable(unread.json()))
            .list();
    for (Unread unread : readable) {
      dropProblem(unread.pos());
      admit(unread.json(), unread.source());
    }
    return readable.size();
  }

  private void admit(String json, Source source) {
    FieldRecord record;
    try {
      record = FieldRecord.parse(json);
    } catch (BadInput e) {
      setAside(json, source, new Held(Problem.Kind.UNREADABLE, null, e.getMessage()));
      return;
    }
    if (Measurements.needsNoRow(record)) {
      addMeasured(record, json, source);
      return;
    }
    Optional<Stored> earlier = Stored.withId(sql, record.id());
    if (earlier.isEmpty()) {
      applyAndRelease(
          new Stored(insert(record.id(), json, source), source.site(), source.station(), record));
    } else if (!earlier.get().record().saysTheSameAs(record)) {
      setAside(
          json,
          source,
          new Held(Problem.Kind.ID_TAKEN, null, "its id already names a different record"));
    }
  }

  /** Stores it under a hash of its text. No record's own id can hold a slash. */
  private void setAside(String json, Source source, Held why) {
    String id = "kept/" + Sha256.of(json);
    if (handle
        .select("SELECT pos FROM record WHERE id = ?", id)
        .mapTo(Long.class)
        .findOne()
        .isEmpty()) {
      hold(insert(id, json, source), source.site(), why);
    }
  }

  private long insert(String id, String json, Source source) {
    sql.execute(
        "INSERT INTO record VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        ++lastPos,
        id,
        source.site(),
        source.station(),
        source.log(),
        source.seq(),
        now.toEpochMilli(),
        json);
    touchedSites.add(source.site());
    charactersAdded += json.length();
    return lastPos;
  }

  /** Applies a new record, then every held one that it, or one released by it, lets through. */
  private void applyAndRelease(Stored arrived) {
    Deque<String> arrivals = new ArrayDeque<>(apply(arrived, arrived));
    while (!arrivals.isEmpty()) {
      String key = arrivals.remove();
      if (awaited.remove(key)) {
        for (long pos :
            handle
                .select("SELECT record_pos FROM problem WHERE awaits = ? ORDER BY record_pos", key)
                .mapTo(Long.class)
                .list()) {
          dropProblem(pos);
          Stored held = Stored.at(sql, pos);
          arrivals.addAll(apply(held, versions.current(held)));
        }
      }
    }
  }

  /** Returns the keys that held records may be awaiting. */
  private List<String> apply(Stored stored, Stored current) {
    Stored subject = stored;
    Optional<FieldRecord> merge = Optional.empty();
    if (stored.record().amends() != null) {
      try {
        Versions.Joined joined = versions.join(stored);
        subject = joined.subject();
        merge = joined.merge().filter(record -> Stored.withId(sql, record.id()).isEmpty());
      } catch (Held why) {
        hold(stored.pos(), stored.site(), why);
        return List.of();
      }
      dropProblem(subject.pos());
      if (subject.record().fact() instanceof Logged) {
        for (Stored version : versions.history(subject)) {
          measurements.remove(subject.pos(), version);
        }
      }
      projection.remove(subject, stored);
    }
    touchedSites.add(subject.site());
    if (stored.record().fact() instanceof ClockCorrection correction) {
      batches.save();
      new Redating(handle, sql, measurements).apply(stored, correction);
      measuredSites.add(stored.site());
    }
    List<String> keys = new ArrayList<>(List.of(Held.forRecord(stored.record().id())));
    try {
      keys.add(projection.add(subject, current));
    } catch (Held why) {
      hold(subject.pos(), current.site(), why);
    }
    merge.ifPresent(
        record -> {
          long pos =
              insert(record.id(), record.toJson(), new Source(stored.site(), null, null, null));
          Stored merged = new Stored(pos, stored.site(), null, record);
          keys.addAll(apply(merged, merged));
        });
    return keys;
  }

  private void hold(long pos, int site, Held why) {
    handle.execute(
        "INSERT INTO problem VALUES (?, ?, ?, ?, ?)",
        pos,
        site,
        Text.code(why.kind()),
        why.awaits(),
        why.getMessage());
    awaited.add(why.awaits());
  }

  private void dropProblem(long pos) {
    handle.execute("DELETE FROM problem WHERE record_pos = ?", pos);
  }

  private static boolean readable(String json) {
    try {
      FieldRecord.parse(json);
      return true;
    } catch (BadInput still) {
      return false;
    }
  }
}
