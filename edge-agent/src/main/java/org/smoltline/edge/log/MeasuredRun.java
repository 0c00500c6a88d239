package org.smoltline.edge.log;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Readings;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Wire;

/** Consecutive readings and cone intervals, which are stored as one row. */
record MeasuredRun(LogPosition after, List<String> records) {
  static final int MOST_RECORDS = 500;

  private static final String SELECT =
      "SELECT after_seq, after_chain, content FROM measured WHERE ";

  static boolean holds(FieldRecord record) {
    return record.fact() instanceof Readings || record.fact() instanceof ConeInterval;
  }

  /** The runs that reach past one number and begin before another, in order. */
  static List<MeasuredRun> between(Handle handle, long after, long through) {
    return select(
        handle,
        "last_seq > ? AND last_seq < ? AND after_seq < ? ORDER BY last_seq",
        after,
        through + MOST_RECORDS,
        through);
  }

  /** Some of the runs that end before a number, latest first. */
  static List<MeasuredRun> before(Handle handle, long seq, int count) {
    long last =
        handle.select("SELECT COALESCE(MAX(last_seq), 0) FROM measured").mapTo(Long.class).one();
    return select(
        handle, "last_seq < ? ORDER BY last_seq DESC LIMIT ?", Math.min(seq, last + 1), count);
  }

  /** The position after its record of that number. */
  LogPosition at(long seq) {
    LogPosition position = after;
    for (int i = 0; i < records.size() && position.seq() < seq; i++) {
      position = position.after(records.get(i));
    }
    return position;
  }

  /** Returns the position after it. */
  LogPosition save(Handle handle) {
    if (!records.isEmpty()) {
      handle.execute(
          "INSERT INTO measured VALUES (?, ?, ?, ?)",
          after.seq() + records.size(),
          after.seq(),
          after.chain(),
          Wire.pack(String.join("\n", records)));
    }
    return at(Long.MAX_VALUE);
  }

  private static List<MeasuredRun> select(Handle handle, String condition, Object... arguments) {
    return handle
        .select(SELECT + condition, arguments)
        .map(
            (row, context) ->
                new MeasuredRun(
                    new LogPosition(row.getLong(1), row.getString(2)),
                    List.of(Wire.unpack(row.getBytes(3), "stored run").split("\n", -1))))
        .list();
  }
}
