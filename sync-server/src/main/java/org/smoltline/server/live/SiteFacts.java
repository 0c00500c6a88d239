package org.smoltline.server.live;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingTime;
import org.smoltline.input.Text;
import org.smoltline.records.Current;
import org.smoltline.records.DailyValue;
import org.smoltline.records.Photo;
import org.smoltline.records.Programme;
import org.smoltline.records.Reading;
import org.smoltline.records.Take;
import org.smoltline.records.Visit;
import org.smoltline.server.store.Channel;
import org.smoltline.server.store.RiverTables;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Setup;

/** What the live board needs of one site's stored records. Each part is read when first wanted. */
public final class SiteFacts {
  /** Enough to reach back past service visits to the last start or end. */
  private static final int VISITS_BACK = 20;

  private static final Duration RISE_WITHIN = Duration.ofHours(6);
  private static final Duration IN_USE_WITHIN = Duration.ofDays(7);

  private final Store store;
  private final Site site;
  private final Instant now;
  private final Setup setup;
  private final List<Used> take;
  private final boolean archived;
  private final List<String> formerNames;
  private final @Nullable Instant lastVisit;
  private final Map<String, OfTrap> traps = new HashMap<>();
  private final Map<List<LocalDate>, List<Take>> caught = new HashMap<>();
  private @Nullable List<RiverTables.Hour> lastHours;
  private @Nullable List<DailyValue> gauge;
  private @Nullable List<String> inUse;

  /**
   * One limit of the permit, and how much of it is used.
   *
   * @param reachedOn at the rate of the last week, if that is within a year and it has not been
   * @param caution why the count may not be what the permit means
   */
  public record Used(
      @JsonUnwrapped Programme.Limit limit,
      long fish,
      long dead,
      @Nullable LocalDate reachedOn,
      @Nullable String caution) {
    @JsonProperty
    public String name() {
      return Stream.of(
              limit.species(),
              limit.origin() == null ? null : Text.code(limit.origin()),
              limit.stage(),
              limit.run())
          .filter(Objects::nonNull)
          .collect(Collectors.joining(", "));
    }
  }

  /**
   * One trap's visits and catch.
   *
   * @param countedLastDay a visit of the last 24 hours has finished counting its box
   */
  public record OfTrap(
      boolean set,
      LiveTrap.@Nullable LastVisit lastVisit,
      @Nullable Instant lastCheck,
      List<Take> today,
      List<Take> lastDay,
      boolean countedLastDay) {}

  /** A station's own permit stands in where the office has set none. */
  SiteFacts(Store store, Site site, Optional<Programme.Permit> ofStation) {
    this.store = store;
    this.site = site;
    now = store.clock().instant();
    setup = store.setupOf(site);
    formerNames =
        store.sites().formerNames().entrySet().stream()
            .filter(name -> name.getValue().equals(site))
            .map(Map.Entry::getKey)
            .toList();
    archived = store.sites().archived(site);
    lastVisit = store.tablesOf(site).lastVisit().orElse(null);
    take =
        Optional.ofNullable(setup.programme().permit())
            .or(() -> ofStation)
            .map(permit -> LimitsUsed.of(store, site, permit))
            .orElse(List.of());
  }

  public Site site() {
    return site;
  }

  public Setup setup() {
    return setup;
  }

  public List<Used> take() {
    return take;
  }

  /** In lower case. */
  public List<String> formerNames() {
    return formerNames;
  }

  public boolean archived() {
    return archived;
  }

  public @Nullable Instant lastVisit() {
    return lastVisit;
  }

  /** The fish of some days at all its traps, by run. */
  public synchronized List<Take> caught(LocalDate from, LocalDate to) {
    return caught.computeIfAbsent(
        List.of(from, to),
        days ->
            store
                .permitOf(site)
                .byRun(
                    from.atStartOfDay(site.zone()).toInstant(),
                    to.plusDays(1).atStartOfDay(site.zone()).toInstant()));
  }

  /** The traps that crews have visited in the last week, whether or not they have a station. */
  public synchronized List<String> trapsInUse() {
    if (inUse == null) {
      inUse =
          store
              .tablesOf(site)
              .visitsIn(now.minus(IN_USE_WITHIN), now.plus(Duration.ofDays(1)))
              .values()
              .stream()
              .map(Visit::trap)
              .distinct()
              .sorted()
              .toList();
    }
    return inUse;
  }

  public synchronized OfTrap ofTrap(String name) {
    return traps.computeIfAbsent(name, this::read);
  }

  /** The hourly means of an instrument in the last six hours. */
  public synchronized DoubleSummaryStatistics recentHours(String trap, Reading reading) {
    if (lastHours == null) {
      lastHours = store.riverOf(site).hours(now.minus(RISE_WITHIN), now);
    }
    Channel channel = new Channel(trap, reading.instrument(), reading.place(), reading.parameter());
    return lastHours.stream()
        .filter(hour -> hour.channel().equals(channel))
        .mapToDouble(RiverTables.Hour::mean)
        .summaryStatistics();
  }

  /** The gauge's daily flows since the day before yesterday, in order. */
  public synchronized List<DailyValue> recentGauge() {
    if (gauge == null) {
      gauge = store.riverOf(site).gaugeDaysFrom(LocalDate.ofInstant(now, site.zone()).minusDays(2));
    }
    return gauge;
  }

  private OfTrap read(String trap) {
    SiteTables tables = store.tablesOf(site);
    Map<String, Visit> visits = tables.lastVisits(trap, VISITS_BACK);
    Instant dayAgo = now.minus(Duration.ofDays(1));
    return new OfTrap(
        FishingTime.setAt(visits.values(), Instant.MAX),
        visits.entrySet().stream()
            .findFirst()
            .map(
                last ->
                    new LiveTrap.LastVisit(
                        last.getKey(),
                        last.getValue(),
                        tables.countsAt(last.getKey()),
                        photosOf(last.getKey())))
            .orElse(null),
        visits.values().stream()
            .filter(
                visit ->
                    visit.kind() != Visit.Kind.DRIVE_BY
                        && visit.kind() != Visit.Kind.SERVICE
                        && visit.fish() != Visit.Fish.LEFT_IN_BOX)
            .map(Visit::time)
            .findFirst()
            .orElse(null),
        tables.caughtSince(
            trap, LocalDate.ofInstant(now, site.zone()).atStartOfDay(site.zone()).toInstant()),
        tables.caughtSince(trap, dayAgo),
        visits.values().stream().anyMatch(visit -> visit.time().isAfter(dayAgo) && counted(visit)));
  }

  private static boolean counted(Visit visit) {
    return !visit.open()
        && (visit.fish() == Visit.Fish.PROCESSED || visit.fish() == Visit.Fish.NONE_CAUGHT);
  }

  private List<String> photosOf(String visit) {
    return store.instrumentsOf(site).current(Photo.class).stream()
        .filter(photo -> photo.fact().visit().equals(visit))
        .map(Current::id)
        .toList();
  }
}
