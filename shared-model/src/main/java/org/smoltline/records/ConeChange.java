package org.smoltline.records;

import java.time.Duration;
import java.time.Instant;
import org.smoltline.input.Check;

/** The moment at which a stop or a slowdown began or ended. */
public record ConeChange(String trap, Instant time, Motion from, Motion to) implements Fact {

  /** A station always starts from unknown, so a stop that it did not see end has no end. */
  public enum Motion {
    TURNING,
    SLOW,
    STOPPED,
    UNKNOWN
  }

  public ConeChange {
    Check.name("trap", trap);
    Check.time("time", time);
    Check.present("from", from);
    Check.present("to", to);
  }

  public ConeChange shiftedBy(Duration correction) {
    return new ConeChange(trap, time.plus(correction), from, to);
  }
}
