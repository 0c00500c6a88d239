package org.smoltline.records;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import org.smoltline.input.Check;

/** The true time at one moment of a boot's monotonic clock. */
public record ClockFix(
    String boot, @JsonProperty(required = true) long uptimeMs, Instant time, Source source)
    implements Fact {

  /** Who supplied the time. */
  public enum Source {
    TABLET,
    SERVER
  }

  public ClockFix {
    Check.id("boot", boot);
    Check.time("time", time);
    Check.present("source", source);
  }

  /** What to add to the times of a record that was stamped, untrusted, in the same boot. */
  public Duration correctionFor(Stamp stamp) {
    long sinceFixMs = Check.present("uptimeMs", stamp.uptimeMs()) - uptimeMs;
    return Duration.between(stamp.at(), time.plusMillis(sinceFixMs));
  }
}
