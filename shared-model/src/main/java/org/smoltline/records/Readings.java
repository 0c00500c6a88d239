package org.smoltline.records;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.smoltline.input.Check;

/** What a trap's instruments read at one time. */
public record Readings(String trap, Instant time, List<Reading> values) implements Fact {
  public Readings {
    Check.name("trap", trap);
    Check.time("time", time);
    values = Check.list("values", values);
  }

  public Readings shiftedBy(Duration correction) {
    return new Readings(trap, time.plus(correction), values);
  }
}
