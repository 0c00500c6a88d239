package org.smoltline.edge.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.smoltline.records.ClockFix;

/**
 * The monotonic clock, anchored to the best time that has been offered. Until then it runs from the
 * system's time, untrusted. It never follows a jump of the system clock.
 */
public final class StationClock {
  private static final Duration TOLERANCE = Duration.ofSeconds(5);
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

  private final String boot;
  private final LongSupplier uptimeMs;
  private ClockReading anchor;
  private boolean tabletMaySet;

  public StationClock(String boot, LongSupplier uptimeMs, Instant systemTime, boolean trusted) {
    this.boot = boot;
    this.uptimeMs = uptimeMs;
    anchor =
        new ClockReading(
            systemTime.truncatedTo(ChronoUnit.MILLIS), trusted, boot, uptimeMs.getAsLong());
    tabletMaySet = !trusted;
  }

  /** On Linux nanoTime counts from boot, so one fix dates every run of the station in that boot. */
  public static StationClock system(boolean trusted) throws IOException {
    String boot =
        Files.isReadable(BOOT_ID)
            ? Files.readString(BOOT_ID).strip()
            : UUID.randomUUID().toString();
    return new StationClock(boot, () -> System.nanoTime() / 1_000_000, Instant.now(), trusted);
  }

  public long uptimeMs() {
    return uptimeMs.getAsLong();
  }

  public synchronized ClockReading read() {
    long now = uptimeMs();
    return new ClockReading(anchor.timeOf(now), anchor.trusted(), boot, now);
  }

  /**
   * Takes the offered time if it is better than what there is. A tablet never overrules the server
   * or a battery clock.
   *
   * @param uncertainty how stale the offer may be
   * @return the fix to record, if the time was taken
   */
  public synchronized Optional<ClockFix> offer(
      ClockFix.Source source, Instant time, Duration uncertainty) {
    if (source == ClockFix.Source.TABLET && !tabletMaySet) {
      return Optional.empty();
    }
    ClockReading now = read();
    ClockFix fix = new ClockFix(boot, now.uptimeMs(), time.truncatedTo(ChronoUnit.MILLIS), source);
    tabletMaySet = source == ClockFix.Source.TABLET;
    if (now.trusted()
        && Duration.between(now.time(), time).abs().compareTo(TOLERANCE.plus(uncertainty)) <= 0) {
      return Optional.empty();
    }
    anchor = new ClockReading(fix.time(), true, boot, now.uptimeMs());
    return Optional.of(fix);
  }
}
