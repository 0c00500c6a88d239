package org.smoltline.edge.trap;

import java.util.List;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.log.StationLog;
import org.smoltline.wire.Status;
import org.smoltline.wire.Wire;

/** The station as it is now, for the crew's page and for the server. */
public final class StatusBoard {
  private final List<Trap> traps;
  private final int everySeconds;
  private final StationClock clock;
  private final StationLog log;

  public StatusBoard(List<Trap> traps, int everySeconds, StationClock clock, StationLog log) {
    this.traps = traps;
    this.everySeconds = everySeconds;
    this.clock = clock;
    this.log = log;
  }

  public Status status() {
    long acknowledged = log.sync().acknowledged();
    return new Status(
        Wire.FORMAT,
        true,
        everySeconds,
        log.head().seq() - acknowledged,
        clock.read().trusted(),
        traps.stream().map(Trap::status).toList());
  }
}
