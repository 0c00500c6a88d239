package org.smoltline.edge.cone;

import org.jspecify.annotations.Nullable;
import org.smoltline.records.Visit;
import org.smoltline.toml.Section;

/**
 * How a cone's pulses are to be understood.
 *
 * @param fastestRpm pulses that come faster are the same pass of the magnet
 * @param mostClosedShare of a revolution, for which the switch may be closed
 * @param slowRpm absent for half the usual rate
 */
public record ConeSettings(
    int pulsesPerRevolution, double fastestRpm, double mostClosedShare, @Nullable Double slowRpm) {
  /** A quarter more than one revolution at 0.5 RPM, the slowest that counts as fishing. */
  private static final long STOPPED_AFTER_MS = 150_000;

  public static ConeSettings read(Section section) {
    int pulses = section.whole("pulses_per_revolution", 1, 8).orElse(1);
    return new ConeSettings(
        pulses,
        section.number("fastest_rpm", 1, 30).orElse(Visit.Cone.FASTEST_RPM),
        // More magnets leave less of the circle between them.
        section.number("most_closed_share", 0.05, 1).orElse(Math.min(0.7, 0.3 + 0.05 * pulses)),
        section.number("slow_rpm", 0, 15).orElse(null));
  }

  long shortestPeriodMs() {
    return Math.round(periodMs(fastestRpm));
  }

  long stoppedAfterMs() {
    return STOPPED_AFTER_MS / pulsesPerRevolution;
  }

  /** Between pulses. */
  double periodMs(double rpm) {
    return 60_000 / rpm / pulsesPerRevolution;
  }
}
