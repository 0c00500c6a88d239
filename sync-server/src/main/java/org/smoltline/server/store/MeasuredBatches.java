package org.smoltline.server.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smoltline.wire.Wire;

/** Gathers a transaction's measurements as they arrived, and keeps each station's as one row. */
final class MeasuredBatches {
  private final Prepared sql;
  private final Instant now;
  private final Map<Sender, List<String>> gathered = new HashMap<>();

  /** The server's own measurements have no station. */
  private record Sender(int site, @Nullable String station) {}

  MeasuredBatches(Prepared sql, Instant now) {
    this.sql = sql;
    this.now = now;
  }

  void add(int site, @Nullable String station, String json) {
    gathered.computeIfAbsent(new Sender(site, station), unused -> new ArrayList<>()).add(json);
  }

  void save() {
    gathered.forEach(
        (sender, lines) ->
            sql.execute(
                "INSERT INTO measured_batch VALUES (?, ?, ?, ?, ?)",
                sql.findNumber("SELECT MAX(id) FROM measured_batch").orElse(0L) + 1,
                sender.site(),
                sender.station(),
                now.toEpochMilli(),
                Wire.pack(String.join("\n", lines))));
    gathered.clear();
  }
}
