package org.smoltline.records;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/**
 * When a record was stored. A Pi has no battery clock, so an untrusted stamp can be re-dated from a
 * {@link ClockFix} of the same boot.
 *
 * @param boot names one run of the monotonic clock; absent on the server's own records
 * @param uptimeMs the monotonic clock
 */
public record Stamp(Instant at, boolean trusted, @Nullable String boot, @Nullable Long uptimeMs) {
  public Stamp {
    Check.time("at", at);
    if (!trusted) {
      Check.id("boot", boot);
      Check.present("uptimeMs", uptimeMs);
    }
  }

  public static Stamp trustedAt(Instant at) {
    return new Stamp(at, true, null, null);
  }
}
