package org.smoltline.fishing;

import java.time.Instant;
import java.util.List;
import org.smoltline.records.Visit;

/**
 * The time in which one live box filled: from setting or emptying the trap until it is next
 * emptied.
 *
 * @param visit the id of the visit that ended the set, which holds its catch
 * @param periods from its start to its end, with no gap; never empty
 */
public record TrapSet(String visit, Visit check, Count count, List<FishingPeriod> periods) {

  /** What is known of the catch. */
  public enum Count {
    /** Counted in full, which may be a true zero. */
    COMPLETE,
    /** The crew is still counting. */
    IN_PROGRESS,
    /** Let go uncounted, not recorded, or excluded from estimates. */
    MISSING
  }

  public Instant start() {
    return periods.get(0).start();
  }

  public Instant end() {
    return check.time();
  }

  public double hours(FishingPeriod.State state) {
    return periods.stream()
        .filter(period -> period.state() == state)
        .mapToDouble(FishingPeriod::hours)
        .sum();
  }

  /** The share of a full cone's catch that the trap kept. */
  public double coneShare() {
    return check.cone().half() ? 0.5 : 1;
  }

  public boolean startAssumed() {
    return periods.get(0).source() == FishingPeriod.Source.ASSUMED;
  }
}
