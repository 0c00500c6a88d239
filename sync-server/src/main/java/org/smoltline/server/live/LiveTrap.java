package org.smoltline.server.live;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Reading;
import org.smoltline.records.Visit;
import org.smoltline.server.store.SiteTables;

/**
 * One trap as a supervisor sees it.
 *
 * @param cone unknown whenever the link is not online, whatever was last heard
 * @param readings the last ones heard, however old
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
    @Nullable LastVisit lastVisit) {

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

  /** Lower is more urgent: a stopped cone kills fish. */
  int rank() {
    if (cone == Cone.STOPPED) {
      return 0;
    }
    if (cone == Cone.PULLED) {
      return 4;
    }
    if (link != Links.State.ONLINE) {
      return 1;
    }
    return cone != Cone.TURNING || !faults.isEmpty() ? 2 : 3;
  }
}
