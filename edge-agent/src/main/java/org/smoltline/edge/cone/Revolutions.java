package org.smoltline.edge.cone;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.ConeInterval.State;

/**
 * Cuts time into intervals of turning, stopped and unknown. A turning interval ends on a pulse, so
 * its rate is exact, and a stop is dated from the last pulse, not from when it was noticed.
 */
final class Revolutions {
  private static final long INTERVAL_MS = 60_000;

  /** A quarter more than one revolution at 0.5 RPM, the slowest that counts as fishing. */
  private static final long STOPPED_AFTER_MS = 150_000;

  private static final int PULSES_IN_RATE = 4;

  /** A finished interval, on the monotonic clock. */
  record Span(long startMs, long endMs, State state, double revolutions) {}

  private final int pulsesPerRevolution;
  private final Consumer<Span> finished;
  private final Deque<Long> recentPulses = new ArrayDeque<>();
  private State state = State.UNKNOWN;
  private long stateSinceMs;
  private long startMs;
  private long quietSinceMs;
  private int pulses;

  Revolutions(int pulsesPerRevolution, long nowMs, Consumer<Span> finished) {
    this.pulsesPerRevolution = pulsesPerRevolution;
    this.finished = finished;
    stateSinceMs = nowMs;
    startMs = nowMs;
    quietSinceMs = nowMs;
  }

  void pulse(long nowMs) {
    quiet(nowMs);
    pulses++;
    quietSinceMs = nowMs;
    if (state != State.TURNING) {
      become(State.TURNING, nowMs);
    } else if (nowMs - startMs >= INTERVAL_MS) {
      finish(nowMs);
    }
    recentPulses.addLast(nowMs);
    if (recentPulses.size() > PULSES_IN_RATE) {
      recentPulses.removeFirst();
    }
  }

  /** The sensor was read, and gave no pulse. */
  void quiet(long nowMs) {
    if (state != State.STOPPED && nowMs - quietSinceMs > STOPPED_AFTER_MS / pulsesPerRevolution) {
      become(State.STOPPED, quietSinceMs);
      finish(nowMs);
    } else if (state == State.STOPPED && nowMs - startMs >= INTERVAL_MS) {
      finish(nowMs);
    }
  }

  /** The sensor cannot be read, or the station is stopping. */
  void blind(long nowMs) {
    if (state != State.UNKNOWN) {
      become(State.UNKNOWN, state == State.TURNING ? quietSinceMs : nowMs);
    }
    quietSinceMs = nowMs;
  }

  State state() {
    return state;
  }

  long stateSinceMs() {
    return stateSinceMs;
  }

  /** Falls while a pulse is overdue, so a jam shows before it is called a stop. */
  @Nullable Double rpm(long nowMs) {
    if (state == State.STOPPED) {
      return 0.0;
    }
    if (recentPulses.size() < 2) {
      return null;
    }
    double periodMs =
        (recentPulses.getLast() - recentPulses.getFirst()) / (recentPulses.size() - 1.0);
    return 60_000
        / Math.max(periodMs, (double) (nowMs - recentPulses.getLast()))
        / pulsesPerRevolution;
  }

  private void become(State next, long atMs) {
    finish(atMs);
    state = next;
    stateSinceMs = atMs;
    recentPulses.clear();
  }

  private void finish(long endMs) {
    if (endMs > startMs || pulses > 0) {
      finished.accept(new Span(startMs, endMs, state, (double) pulses / pulsesPerRevolution));
    }
    startMs = endMs;
    pulses = 0;
  }
}
