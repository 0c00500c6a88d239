package org.smoltline.edge.cone;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/** Tells from the time between pulses when a slowdown begins and ends. */
final class Slowdowns {
  /** One slow revolution is a wave or a stick. */
  private static final int IN_A_ROW = 3;

  /** Keeps a cone that turns at the threshold from going in and out. */
  private static final double MARGIN = 1.1;

  private static final long SAMPLE_EVERY_MS = 60_000;
  private static final int SAMPLES_IN_USUAL = 24 * 60;
  private static final int FEWEST_SAMPLES = 10;

  private final ConeSettings settings;
  private final Deque<Long> samples = new ArrayDeque<>();
  private long sampledAtMs;
  private double slowPeriodMs = Double.POSITIVE_INFINITY;
  private int contrary;
  private long contrarySinceMs;

  Slowdowns(ConeSettings settings) {
    this.settings = settings;
    Double slowRpm = settings.slowRpm();
    if (slowRpm != null) {
      slowPeriodMs = settings.periodMs(slowRpm);
    }
  }

  /** Takes the time between two pulses, and returns when the state changed, if it now has. */
  OptionalLong period(long fromMs, long toMs, boolean slow) {
    long periodMs = toMs - fromMs;
    learn(toMs, periodMs);
    if (slow ? periodMs * MARGIN > slowPeriodMs : periodMs <= slowPeriodMs) {
      contrary = 0;
    } else if (contrary++ == 0) {
      contrarySinceMs = fromMs;
    }
    return contrary >= IN_A_ROW ? OptionalLong.of(contrarySinceMs) : OptionalLong.empty();
  }

  void startAgain() {
    contrary = 0;
  }

  private void learn(long nowMs, long periodMs) {
    if (settings.slowRpm() == null
        && (samples.isEmpty() || nowMs - sampledAtMs >= SAMPLE_EVERY_MS)) {
      sampledAtMs = nowMs;
      samples.addLast(periodMs);
      if (samples.size() > SAMPLES_IN_USUAL) {
        samples.removeFirst();
      }
      if (samples.size() >= FEWEST_SAMPLES) {
        slowPeriodMs = 2.0 * samples.stream().sorted().toList().get(samples.size() / 2);
      }
    }
  }
}
