package org.smoltline.fishing;

import java.time.Duration;
import java.time.Instant;

/** A stretch of a trap's timeline, and how it is known. */
public record FishingPeriod(Instant start, Instant end, State state, Source source) {

  /** What the trap was doing. */
  public enum State {
    FISHING,
    STOPPED,
    PULLED,
    /** It was set, and fished for some unknown part of this time. */
    UNKNOWN
  }

  /** The evidence, best first. */
  public enum Source {
    MEASURED,
    COUNTER,
    VISITS,
    /** Fish were counted with no record of when the trap was set. */
    ASSUMED
  }

  /** How much of it went unfished. A stop at an unknown time is taken as half way. */
  public double lostShare() {
    return state == State.FISHING ? 0 : state == State.UNKNOWN ? 0.5 : 1;
  }

  public double hours() {
    return hoursBetween(start, end);
  }

  public static double hoursBetween(Instant start, Instant end) {
    return Duration.between(start, end).toMillis() / 3_600_000.0;
  }
}
