package org.smoltline.edge.cone;

import org.jspecify.annotations.Nullable;
import org.smoltline.records.Visit;

/** Turns the levels of a bouncing switch into one pulse for each pass of the magnet. */
final class Debouncer {
  /** Contacts bounce for a few milliseconds, as they close and as they open. */
  private static final long OPEN_AT_LEAST_MS = 50;

  private final long shortestPeriodMs;
  private boolean closed = true;
  private long openedAtMs;
  private @Nullable Long lastPulseMs;

  Debouncer(int pulsesPerRevolution) {
    shortestPeriodMs = Math.round(60_000 / Visit.Cone.FASTEST_RPM / pulsesPerRevolution);
  }

  /** Takes a level, changed or not, and tells whether it is a pulse. */
  boolean pulseAt(long nowMs, boolean nowClosed) {
    if (nowClosed == closed) {
      return false;
    }
    closed = nowClosed;
    if (!closed) {
      openedAtMs = nowMs;
      return false;
    }
    boolean pulse =
        nowMs - openedAtMs >= OPEN_AT_LEAST_MS
            && (lastPulseMs == null || nowMs - lastPulseMs >= shortestPeriodMs);
    if (pulse) {
      lastPulseMs = nowMs;
    }
    return pulse;
  }
}
