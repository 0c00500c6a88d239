package org.smoltline.server.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.smoltline.fishing.FishingTime;
import org.smoltline.input.Text;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Current;
import org.smoltline.records.Photo;
import org.smoltline.records.Visit;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Status;

/** Every trap that has a station, trouble first. */
public final class LiveBoard {
  /** Enough to reach back past service visits to the last start or end. */
  private static final int VISITS_BACK = 20;

  private final Store store;
  private final Links links;

  /**
   * All that the live page shows.
   *
   * @param problems records that are kept but not applied
   */
  public record Snapshot(
      Instant now, List<LiveTrap> traps, List<SiteRevision> sites, long problems) {}

  /** A site, with a number that differs whenever its records do. */
  public record SiteRevision(String name, long revision) {}

  public LiveBoard(Store store, Links links) {
    this.store = store;
    this.links = links;
  }

  public Snapshot snapshot() {
    List<SiteRevision> sites =
        store.sites().all().stream()
            .map(site -> new SiteRevision(site.name(), store.changes().revisionOf(site)))
            .toList();
    List<Station> stations = store.stations().all();
    List<LiveTrap> traps = new ArrayList<>();
    for (Station station : stations) {
      Links.Link link = links.of(station);
      trapsOf(station, link)
          .forEach(
              trap -> traps.add(view(station, link, trap, faults(station, link, trap, stations))));
    }
    traps.sort(
        Comparator.comparingInt(LiveTrap::rank)
            .thenComparing(LiveTrap::site)
            .thenComparing(LiveTrap::trap));
    return new Snapshot(store.clock().instant(), traps, sites, store.problems().count());
  }

  private static List<Status.Trap> trapsOf(Station station, Links.Link link) {
    Station.Heard heard = link.heard();
    return heard == null || heard.status().traps().isEmpty()
        ? List.of(
            new Status.Trap(
                station.trap(),
                ConeInterval.State.UNKNOWN,
                false,
                null,
                0,
                List.of(),
                List.of(),
                List.of()))
        : heard.status().traps();
  }

  private List<String> faults(
      Station station, Links.Link link, Status.Trap trap, List<Station> stations) {
    if (link.state() != Links.State.ONLINE) {
      return List.of();
    }
    List<String> faults = new ArrayList<>(trap.faults());
    for (Station other : stations) {
      Links.Link otherLink = links.of(other);
      if (!other.name().equals(station.name())
          && other.site().equals(station.site())
          && otherLink.state() == Links.State.ONLINE
          && trapsOf(other, otherLink).stream()
              .anyMatch(theirs -> Text.key(theirs.name()).equals(Text.key(trap.name())))) {
        faults.add(
            "Station "
                + other.name()
                + " has a trap of the same name, so the two are taken for one. Rename one in its"
                + " station.toml.");
      }
    }
    return faults;
  }

  private LiveTrap view(Station station, Links.Link link, Status.Trap trap, List<String> faults) {
    SiteTables tables = store.tablesOf(station.site());
    List<Map.Entry<String, Visit>> visits =
        List.copyOf(tables.lastVisits(trap.name(), VISITS_BACK).entrySet());
    boolean set = FishingTime.setAt(visits.stream().map(Map.Entry::getValue).toList(), Instant.MAX);
    boolean online = link.state() == Links.State.ONLINE;
    LiveTrap.Cone cone = cone(online ? trap.cone() : ConeInterval.State.UNKNOWN, trap.slow(), set);
    Station.Heard heard = link.heard();
    Instant at = heard == null ? Instant.EPOCH : heard.at();
    return new LiveTrap(
        station.site().name(),
        station.site().zone(),
        trap.name(),
        station.name(),
        link.state(),
        heard == null ? null : at,
        heard == null ? 0 : heard.status().backlog(),
        cone,
        online ? trap.rpm() : null,
        cone != LiveTrap.Cone.PULLED && cone != LiveTrap.Cone.UNKNOWN
            ? at.minusSeconds(trap.coneSeconds())
            : null,
        trap.readings().stream()
            .map(
                latest ->
                    new LiveTrap.Value(latest.reading(), at.minusSeconds(latest.ageSeconds())))
            .toList(),
        faults,
        visits.stream()
            .findFirst()
            .map(
                last ->
                    new LiveTrap.LastVisit(
                        last.getKey(),
                        last.getValue(),
                        tables.countsAt(last.getKey()),
                        photosOf(station.site(), last.getKey())))
            .orElse(null));
  }

  private List<String> photosOf(Site site, String visit) {
    return store.instrumentsOf(site).current(Photo.class).stream()
        .filter(photo -> photo.fact().visit().equals(visit))
        .map(Current::id)
        .toList();
  }

  private static LiveTrap.Cone cone(ConeInterval.State sensed, boolean slow, boolean set) {
    return switch (sensed) {
      case TURNING -> slow && set ? LiveTrap.Cone.SLOW : LiveTrap.Cone.TURNING;
      case STOPPED -> set ? LiveTrap.Cone.STOPPED : LiveTrap.Cone.PULLED;
      case UNKNOWN -> set ? LiveTrap.Cone.UNKNOWN : LiveTrap.Cone.PULLED;
    };
  }
}
