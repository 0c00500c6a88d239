package org.smoltline.edge.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.smoltline.database.Database;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;
import org.smoltline.records.ClockFix;
import org.smoltline.records.ConeChange;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.TagRead;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

/**
 * Appends records and reads them back for the uplink. A crew's entry is on the device before the
 * call returns. Instruments' records wait and go in groups, which spares the SD card.
 */
public final class StationLog implements AutoCloseable {
  private static final long SAVE_WITHIN_MS = 60_000;

  private final Database database;
  private final StationClock clock;
  private final Office office;
  private final Queue<FieldRecord> waiting = new java.util.concurrent.ConcurrentLinkedQueue<>();
  private volatile Runnable onAppend = () -> {};
  private volatile LogPosition head;
  private volatile SyncState sync;
  private volatile boolean saveAsked;
  private long savedAtMs;

  /** An id was used again, for something else. */
  public static final class IdTaken extends BadInput {
    private static final long serialVersionUID = 1;

    IdTaken(String id) {
      super("id " + id + " already names a different record; a correction needs a new id");
    }
  }

  public StationLog(Database database, StationClock clock) {
    this.database = database;
    this.clock = clock;
    office = new Office(database);
    sync = database.write(SyncState::loadOrCreate);
    head = database.read(StationLog::lastPosition);
    savedAtMs = clock.uptimeMs();
  }

  /** The end of what is on the device. */
  public LogPosition head() {
    return head;
  }

  public SyncState sync() {
    return sync;
  }

  public void onAppend(Runnable listener) {
    onAppend = listener;
  }

  /** Stores all or none. A record that is already stored is not stored again. */
  public synchronized void append(List<FieldRecord> records) {
    List<FieldRecord> grouped = List.copyOf(waiting);
    head =
        database.write(
            handle -> {
              LogPosition position = lastPosition(handle);
              for (List<FieldRecord> group : List.of(grouped, records)) {
                for (FieldRecord record : group) {
                  position = insert(handle, position, record);
                }
              }
              sync.save(handle);
              return position;
            });
    grouped.forEach(saved -> waiting.remove());
    savedAtMs = clock.uptimeMs();
    onAppend.run();
  }

  /** Stores an instrument's record within a minute. Never blocks. */
  public void appendLater(FieldRecord record) {
    waiting.add(record);
    // There are few of these, and a supervisor or the crew may be waiting for one.
    if (record.fact() instanceof ConeChange || record.fact() instanceof TagRead) {
      saveSoon();
    }
  }

  /** Has the waiting records stored at the next chance. Never blocks. */
  public void saveSoon() {
    saveAsked = true;
  }

  public synchronized void saveIfDue() {
    if (!waiting.isEmpty() && (saveAsked || clock.uptimeMs() - savedAtMs >= SAVE_WITHIN_MS)) {
      saveAsked = false;
      append(List.of());
    }
  }

  /** Sets the clock if the offer is better than what it has, and records that it did. */
  public void offerTime(ClockFix.Source source, Instant time, Duration uncertainty) {
    clock
        .offer(source, time, uncertainty)
        .ifPresent(
            fix -> {
              appendLater(clock.read().record(fix));
              saveSoon();
            });
  }

  /** The records after a number, as many as fill a batch. */
  public List<String> after(long seq) {
    long last = Math.min(head.seq(), seq + Batch.MAX_RECORDS);
    List<String> records =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT content FROM record WHERE seq > ? AND seq <= ? ORDER BY seq",
                        seq,
                        last)
                    .mapTo(String.class)
                    .list());
    int count = 0;
    for (long bytes = 0; count < records.size() && bytes < Batch.FULL_BYTES; count++) {
      bytes += records.get(count).getBytes(UTF_8).length;
    }
    return records.subList(0, count);
  }

  /** Whether this log has been at that position, with the same records up to it. */
  public boolean passedThrough(LogPosition position) {
    return position.equals(LogPosition.START)
        || database.read(
            handle ->
                handle
                    .select(
                        "SELECT 1 FROM record WHERE seq = ? AND chain = ?",
                        position.seq(),
                        position.chain())
                    .mapTo(Integer.class)
                    .findOne()
                    .isPresent());
  }

  /** Not worth a write of its own: the server says it again at each connection. */
  public synchronized void acknowledged(long seq) {
    sync = sync.withAcknowledged(seq);
  }

  /** Carries on under a new log id, because the server holds other records under this one. */
  public void fork() {
    change(SyncState::forked);
  }

  public Office office() {
    return office;
  }

  /**
   * Adds corrections that were made elsewhere, unless the crew has entered something that the
   * server had not seen when it sent them. It may have been a correction too, and both sides must
   * put the two in one order.
   */
  public synchronized void correct(List<FieldRecord> corrections, LogPosition seen) {
    if (corrections.isEmpty() || new CrewEntries(database).last() > seen.seq()) {
      return;
    }
    Set<String> known = new HashSet<>();
    List<FieldRecord> own = new ArrayList<>();
    for (FieldRecord correction : corrections) {
      FieldRecord.Amends amends = correction.amends();
      if (amends != null
          && (known.contains(amends.id()) || holds(amends.id()))
          && !holds(correction.id())) {
        known.add(correction.id());
        own.add(correction);
      }
    }
    append(own);
    change(state -> state.withCorrected(corrections.get(corrections.size() - 1).id()));
  }

  private boolean holds(String id) {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT 1 FROM record WHERE id = ?", id)
                    .mapTo(Integer.class)
                    .findOne())
        .isPresent();
  }

  @Override
  public void close() {
    append(List.of());
  }

  private synchronized void change(UnaryOperator<SyncState> change) {
    SyncState changed = change.apply(sync);
    if (!changed.equals(sync)) {
      database.update(changed::save);
      sync = changed;
    }
  }

  private static LogPosition insert(Handle handle, LogPosition position, FieldRecord record) {
    Optional<String> stored =
        handle
            .select("SELECT content FROM record WHERE id = ?", record.id())
            .mapTo(String.class)
            .findOne();
    if (stored.isPresent()) {
      if (!FieldRecord.parse(stored.get()).saysTheSameAs(record)) {
        throw new IdTaken(record.id());
      }
      return position;
    }
    String json = record.toJson();
    LogPosition next = position.after(json);
    Optional<CrewEntries.Filing> filing = CrewEntries.filingOf(handle, record);
    handle.execute(
        "INSERT INTO record (seq, id, record_type, subject, sheet, on_sheet, chain, content) VALUES"
            + " (?, ?, ?, ?, ?, ?, ?, ?)",
        next.seq(),
        record.id(),
        Text.code(record.type()),
        filing.map(CrewEntries.Filing::subject).orElse(null),
        filing.map(CrewEntries.Filing::sheet).orElse(null),
        filing.isPresent(),
        next.chain(),
        json);
    return next;
  }

  private static LogPosition lastPosition(Handle handle) {
    return handle
        .select("SELECT seq, chain FROM record WHERE seq = (SELECT MAX(seq) FROM record)")
        .map((row, context) -> new LogPosition(row.getLong(1), row.getString(2)))
        .findOne()
        .orElse(LogPosition.START);
  }
}
