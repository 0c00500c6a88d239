package org.smoltline.edge.trap;

import java.util.List;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.log.StationLog;
import org.smoltline.edge.settings.Settings;
import org.smoltline.wire.Status;
import org.smoltline.wire.Wire;

/** The station as it is now, for the crew's page and for the server. */
public final class StatusBoard {
  private final List<Trap> traps;
  private final Settings settings;
  private final StationClock clock;
  private final StationLog log;

  public StatusBoard(List<Trap> traps, Settings settings, StationClock clock, StationLog log) {
    this.traps = traps;
    this.settings = settings;
    this.clock = clock;
    this.log = log;
  }

  public Status status() {
    long acknowledged = log.sync().acknowledged();
    return new Status(
        Wire.FORMAT,
        true,
        settings.statusSeconds(),
        log.head().seq() - acknowledged,
        clock.read().trusted(),
        traps.stream().map(Trap::status).toList(),
        settings.programme().permit() == null ? null : settings.programme().permit().from());
  }
}
