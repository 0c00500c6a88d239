package org.smoltline.server.live;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Reading;
import org.smoltline.records.Take;
import org.smoltline.records.Visit;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Station;
import org.smoltline.wire.Status;

/**
 * One trap as a supervisor sees it.
 *
 * @param cone unknown whenever the link is not online, whatever was last heard
 * @param readings the last ones heard, however old
 * @param pulled its visits leave it out of the water
 * @param machine absent unless the station is online
 * @param lastCheck when its box was last emptied, or it was set
 * @param today its catch since midnight at the site
 */
public record LiveTrap(
    String site,
    ZoneId zone,
    String trap,
    String station,
    Links.State link,
    @Nullable Instant heardAt,
    long backlog,
    Cone cone,
    @Nullable Double rpm,
    @Nullable Instant coneSince,
    List<Value> readings,
    List<String> faults,
    @Nullable LastVisit lastVisit,
    boolean pulled,
    @Nullable Machine machine,
    @Nullable Instant lastCheck,
    List<Take> today) {

  /** A pulled trap's still cone is no trouble. */
  public enum Cone {
    TURNING,
    SLOW,
    STOPPED,
    PULLED,
    UNKNOWN
  }

  /** A reading, and when it was taken by the server's clock. */
  public record Value(Reading reading, Instant at) {}

  /** The trap's latest visit, and its catch so far. */
  public record LastVisit(
      String id, Visit visit, List<SiteTables.SpeciesCount> fish, List<String> photos) {}

  /** The station's clock and disk. A station may not report the last three. */
  public record Machine(
      boolean clockTrusted,
      @Nullable Long clockAheadSeconds,
      @Nullable Long diskFreeMb,
      @Nullable Double diskUsedPercent) {
    static Machine of(Station.Heard heard) {
      Status.Machine told = heard.status().machine();
      boolean trusted = heard.status().clockTrusted();
      return told == null
          ? new Machine(trusted, null, null, null)
          : new Machine(
              trusted,
              Duration.between(heard.at(), told.time()).toSeconds(),
              told.diskFreeMb(),
              told.diskMb() == 0
                  ? null
                  : Math.rint(100 - 100.0 * told.diskFreeMb() / told.diskMb()));
    }
  }

  /** No other trap has the same. A station's name holds no slash. */
  @JsonProperty
  public String key() {
    return station + "/" + trap;
  }

  /** Lower is more urgent: a stopped cone kills fish. */
  public int rank(boolean alerted) {
    if (cone == Cone.STOPPED) {
      return 0;
    }
    if (alerted || (link != Links.State.ONLINE && cone != Cone.PULLED)) {
      return 1;
    }
    if (cone == Cone.PULLED) {
      return 4;
    }
    return cone != Cone.TURNING || !faults.isEmpty() ? 2 : 3;
  }
}
