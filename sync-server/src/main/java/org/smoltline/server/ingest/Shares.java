package org.smoltline.server.ingest;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.smoltline.input.Check;
import org.smoltline.program.Allowance;

/** How much text each station may add, so that one cannot fill the disk that all of them need. */
final class Shares {
  private static final long MIB = 1024 * 1024;

  private final long atOnce;
  private final long aDay;
  private final Map<String, Allowance> byStation = new ConcurrentHashMap<>();

  Shares(long atOnce, long aDay) {
    this.atOnce = atOnce;
    this.aDay = aDay;
  }

  /** Six channels a minute make 3 MiB a day, so two years' backlog goes in at once. */
  static Shares usual() {
    return new Shares(2_048 * MIB, 256 * MIB);
  }

  void take(String station, long characters) {
    Check.that(
        of(station).take((double) characters),
        "this station has added more than its share of "
            + aDay / MIB
            + " MiB a day, so the rest will be taken slowly");
  }

  /** For what was taken and then not stored, such as records that were here already. */
  void giveBack(String station, long characters) {
    of(station).giveBack((double) characters);
  }

  private Allowance of(String station) {
    return byStation.computeIfAbsent(
        station,
        unused -> new Allowance((double) aDay / Duration.ofDays(1).toSeconds(), (double) atOnce));
  }
}
