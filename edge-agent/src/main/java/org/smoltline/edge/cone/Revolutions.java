package org.smoltline.edge.cone;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.ConeChange.Motion;
import org.smoltline.records.ConeInterval.State;

/**
 * Cuts time into intervals of turning, stopped and unknown. A turning interval ends on a pulse, so
 * its rate is exact. A stop runs from the last pulse before it to the first after it, so each of
 * its ends is within one pulse of the truth.
 */
final class Revolutions {
  private static final long INTERVAL_MS = 60_000;
  private static final int PULSES_IN_RATE = 4;

  /** One gap this many times the usual, with the usual rate after it, was a short stop. */
  private static final double SHORT_STOP = 2.5;

  private static final double BACK_TO_USUAL = 1.5;

  /** Where the results go, with times on the monotonic clock. */
  interface Sink {
    void interval(long startMs, long endMs, State state, double revolutions);

    void change(long atMs, Motion from, Motion to);
  }

  private final ConeSettings settings;
  private final Sink sink;
  private final Slowdowns slowdowns;
  private final Deque<Long> recentPulses = new ArrayDeque<>();
  private Motion motion = Motion.UNKNOWN;
  private long motionSinceMs;
  private long startMs;
  private long quietSinceMs;
  private int pulses;
  private @Nullable Long lateMs;

  Revolutions(ConeSettings settings, long nowMs, Sink sink) {
    this.settings = settings;
    this.sink = sink;
    slowdowns = new Slowdowns(settings);
    motionSinceMs = nowMs;
    startMs = nowMs;
    quietSinceMs = nowMs;
  }

  void pulse(long nowMs) {
    quiet(nowMs);
    if (lateMs != null) {
      long late = lateMs;
      lateMs = null;
      become(Motion.STOPPED, quietSinceMs);
      count(late);
      count(nowMs);
    } else if (recentPulses.size() == PULSES_IN_RATE
        && nowMs - quietSinceMs > SHORT_STOP * meanPeriodMs()) {
      lateMs = nowMs;
    } else {
      count(nowMs);
    }
  }

  /** The sensor was read, and gave no pulse. */
  void quiet(long nowMs) {
    if (lateMs != null) {
      if (nowMs - lateMs <= BACK_TO_USUAL * meanPeriodMs()) {
        return;
      }
      countLate();
    }
    if (motion != Motion.STOPPED && nowMs - quietSinceMs > settings.stoppedAfterMs()) {
      become(Motion.STOPPED, quietSinceMs);
      finish(nowMs - 1);
    } else if (motion == Motion.STOPPED && nowMs - startMs > INTERVAL_MS) {
      finish(nowMs - 1);
    }
  }

  /** The sensor cannot be read, or the station is stopping. */
  void blind(long nowMs) {
    countLate();
    if (motion != Motion.UNKNOWN) {
      become(Motion.UNKNOWN, motion == Motion.STOPPED ? nowMs : quietSinceMs);
    }
    quietSinceMs = nowMs;
  }

  /** Pulses that a counter kept while it could not be read. When they came is not known. */
  void unseen(int count) {
    pulses += count;
  }

  /** Hands over what there is, at the end. */
  void close(long nowMs) {
    blind(nowMs);
    finish(nowMs);
  }

  Motion motion() {
    return motion;
  }

  long motionSinceMs() {
    return motionSinceMs;
  }

  /** Falls while a pulse is overdue, so a jam shows before it is called a stop. */
  @Nullable Double rpm(long nowMs) {
    if (motion == Motion.STOPPED) {
      return 0.0;
    }
    return recentPulses.size() < 2
        ? null
        : settings.periodMs(1)
            / Math.max(meanPeriodMs(), (double) (nowMs - recentPulses.getLast()));
  }

  static State stateOf(Motion motion) {
    return switch (motion) {
      case TURNING, SLOW -> State.TURNING;
      case STOPPED -> State.STOPPED;
      case UNKNOWN -> State.UNKNOWN;
    };
  }

  private double meanPeriodMs() {
    return (recentPulses.getLast() - recentPulses.getFirst()) / (recentPulses.size() - 1.0);
  }

  private void countLate() {
    if (lateMs != null) {
      long late = lateMs;
      lateMs = null;
      count(late);
    }
  }

  private void count(long atMs) {
    pulses++;
    if (stateOf(motion) != State.TURNING) {
      become(Motion.TURNING, atMs);
    } else {
      boolean slow = motion == Motion.SLOW;
      slowdowns
          .period(quietSinceMs, atMs, slow)
          .ifPresent(since -> change(slow ? Motion.TURNING : Motion.SLOW, since));
      if (atMs - startMs >= INTERVAL_MS) {
        finish(atMs);
      }
    }
    quietSinceMs = atMs;
    recentPulses.addLast(atMs);
    if (recentPulses.size() > PULSES_IN_RATE) {
      recentPulses.removeFirst();
    }
  }

  private void become(Motion next, long atMs) {
    finish(atMs);
    change(next, atMs);
    recentPulses.clear();
  }

  private void change(Motion next, long atMs) {
    sink.change(atMs, motion, next);
    motion = next;
    motionSinceMs = atMs;
    slowdowns.startAgain();
  }

  private void finish(long atMs) {
    long endMs = Math.max(startMs, atMs);
    if (endMs > startMs || pulses > 0) {
      sink.interval(
          startMs, endMs, stateOf(motion), (double) pulses / settings.pulsesPerRevolution());
    }
    startMs = endMs;
    pulses = 0;
  }
}
