package org.smoltline.edge.clock;

import java.time.Instant;
import java.util.UUID;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Stamp;

/** Both of the station's clocks at one moment. */
public record ClockReading(Instant time, boolean trusted, String boot, long uptimeMs) {

  public Stamp stamp() {
    return new Stamp(time, trusted, boot, uptimeMs);
  }

  /** The time of another moment of this boot. */
  public Instant timeOf(long otherUptimeMs) {
    return time.plusMillis(otherUptimeMs - uptimeMs);
  }

  /** A record that the station makes by itself, now. */
  public FieldRecord record(Fact fact) {
    return new FieldRecord(UUID.randomUUID().toString(), stamp(), "station", null, fact);
  }
}
