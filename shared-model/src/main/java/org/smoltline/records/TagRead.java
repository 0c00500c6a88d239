package org.smoltline.records;

import java.time.Duration;
import java.time.Instant;
import org.smoltline.input.Check;

/**
 * A PIT tag at a reader. It is not catch: only the crew counts fish.
 *
 * @param code in dotted hex, like 3DD.003BA20748
 */
public record TagRead(String trap, String instrument, Instant time, String code) implements Fact {

  public TagRead {
    Check.name("trap", trap);
    Check.name("instrument", instrument);
    Check.time("time", time);
    Check.name("code", code);
  }

  public TagRead shiftedBy(Duration correction) {
    return new TagRead(trap, instrument, time.plus(correction), code);
  }
}
