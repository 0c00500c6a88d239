package org.smoltline.edge.cone;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a switch's levels into one pulse for each pass of the magnet.
 *
 * <p>Closings that follow a first one faster than the cone can turn are bounce, or the lobes of a
 * reed. A jammed cone that rocks against its magnet shows as a switch that is busy for too much of
 * the time, or as a sudden doubling of the rate. After either, passes are held back until they look
 * like turning, and are then given with their own times, so that no true revolution is lost.
 */
final class Passes {
  /** Contacts bounce for a few milliseconds, as they close and as they open. */
  private static final long OPEN_AT_LEAST_MS = 50;

  private static final double NEARLY_USUAL = 0.6;
  private static final double STEADY_WITHIN = 1.25;
  private static final int NEARLY_USUAL_IN_A_ROW = 2;
  private static final int STEADY_IN_A_ROW = 10;
  private static final double UNSTEADY_WITHIN = 2;
  private static final int MOST_HELD = 40;
  private static final int PERIODS_IN_USUAL = 5;

  private final ConeSettings settings;
  private final LongConsumer pulse;
  private final List<Pass> held = new ArrayList<>();
  private final Deque<Long> periods = new ArrayDeque<>();
  private boolean closed = true;
  private long openedAtMs;
  private @Nullable Long lastPassMs;
  private boolean doubting;

  /**
   * @param awayMs how long the switch had been quiet
   */
  private record Pass(long atMs, long periodMs, long awayMs) {}

  Passes(ConeSettings settings, LongConsumer pulse) {
    this.settings = settings;
    this.pulse = pulse;
  }

  /** Takes a level, changed or not. */
  void level(long nowMs, boolean nowClosed) {
    if (!held.isEmpty() && nowMs - held.get(held.size() - 1).atMs() > settings.stoppedAfterMs()) {
      held.clear();
    }
    if (nowClosed == closed) {
      return;
    }
    closed = nowClosed;
    if (!closed) {
      openedAtMs = nowMs;
    } else if (nowMs - openedAtMs >= OPEN_AT_LEAST_MS) {
      if (lastPassMs == null) {
        lastPassMs = nowMs;
        pulse.accept(nowMs);
      } else if (nowMs - lastPassMs >= settings.shortestPeriodMs()) {
        Pass pass = new Pass(nowMs, nowMs - lastPassMs, nowMs - openedAtMs);
        lastPassMs = nowMs;
        judge(pass);
      }
    }
  }

  /** No pulse will be given for any time before this. */
  long settledUntil(long nowMs) {
    return held.isEmpty() ? nowMs : held.get(0).atMs() - 1;
  }

  /** Whether the switch is busy, though the cone is not taken to be turning. */
  boolean rocking(long nowMs) {
    return doubting && lastPassMs != null && nowMs - lastPassMs < settings.stoppedAfterMs();
  }

  private void judge(Pass pass) {
    long usual = periods.isEmpty() ? 0 : periods.stream().sorted().toList().get(periods.size() / 2);
    Predicate<Pass> nearlyUsual = each -> usual > 0 && each.awayMs() >= NEARLY_USUAL * usual;
    // A cone that stood on its magnet for a while, and then went round, is away for long enough.
    if (pass.awayMs() < (1 - settings.mostClosedShare()) * pass.periodMs()
        && !nearlyUsual.test(pass)) {
      doubting = true;
      held.clear();
      return;
    }
    doubting |= 2 * pass.periodMs() < usual;
    held.add(pass);
    if (held.size() > MOST_HELD) {
      held.remove(0);
    }
    if (!doubting || (held.size() == MOST_HELD && agree(held, UNSTEADY_WITHIN))) {
      release(held.size());
    } else if (held.size() >= NEARLY_USUAL_IN_A_ROW
        && last(NEARLY_USUAL_IN_A_ROW).stream().allMatch(nearlyUsual)) {
      release(NEARLY_USUAL_IN_A_ROW);
    } else if (held.size() >= STEADY_IN_A_ROW && agree(last(STEADY_IN_A_ROW), STEADY_WITHIN)) {
      // Those just before a steady run belong to it, if the cone was no faster then.
      int count = STEADY_IN_A_ROW;
      while (count < held.size()
          && last(count + 1).get(0).awayMs() >= NEARLY_USUAL * pass.periodMs()) {
        count++;
      }
      release(count);
    }
  }

  private List<Pass> last(int count) {
    return held.subList(held.size() - count, held.size());
  }

  private static boolean agree(List<Pass> passes, double within) {
    java.util.LongSummaryStatistics spread =
        passes.stream().mapToLong(Pass::periodMs).summaryStatistics();
    return spread.getMax() <= within * spread.getMin();
  }

  private void release(int count) {
    for (Pass pass : last(count)) {
      pulse.accept(pass.atMs());
      if (pass.periodMs() <= settings.stoppedAfterMs()) {
        periods.addLast(pass.periodMs());
      }
      if (periods.size() > PERIODS_IN_USUAL) {
        periods.removeFirst();
      }
    }
    held.clear();
    doubting = false;
  }
}
