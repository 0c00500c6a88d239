package org.smoltline.records;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import org.smoltline.input.Check;

/**
 * What the counter saw of a cone between two instants. Time that no interval covers is unknown.
 *
 * @param revolutions completed after the start, up to and including the end
 */
public record ConeInterval(
    String trap,
    Instant start,
    Instant end,
    State state,
    @JsonProperty(required = true) double revolutions)
    implements Fact {

  /** A sensor that cannot be read says nothing about the cone: that is unknown, not stopped. */
  public enum State {
    TURNING,
    STOPPED,
    UNKNOWN
  }

  public ConeInterval {
    Check.name("trap", trap);
    Check.time("start", start);
    Check.time("end", end);
    Check.that(!end.isBefore(start), "end is before start");
    Check.present("state", state);
    Check.notNegative("revolutions", revolutions);
  }

  public ConeInterval shiftedBy(Duration correction) {
    return new ConeInterval(trap, start.plus(correction), end.plus(correction), state, revolutions);
  }
}
