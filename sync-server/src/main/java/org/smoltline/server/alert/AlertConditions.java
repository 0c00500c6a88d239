package org.smoltline.server.alert;

import static java.util.Comparator.comparingDouble;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.input.Text;
import org.smoltline.records.Take;
import org.smoltline.records.Visit;
import org.smoltline.server.alert.AlertCondition.State;
import org.smoltline.server.alert.Rule.Kind;
import org.smoltline.server.live.Links;
import org.smoltline.server.live.LiveBoard;
import org.smoltline.server.live.LiveTrap;
import org.smoltline.server.live.SiteFacts;

/** Judges every rule against one site's part of the live board. */
final class AlertConditions {
  /**
   * The crew stops the cone to work, but a visit that nobody closed must not hide a jam for good.
   */
  private static final Duration CREW_STAYS = Duration.ofHours(2);

  /** A crew may record the start of trapping before the cone is in the water. */
  private static final Duration LOWERING = Duration.ofMinutes(15);

  /** One death among three fish is no spike. */
  private static final int FEWEST_DEATHS = 10;

  private final SiteFacts site;
  private final SiteRules rules;
  private final ReadingConditions readings;
  private final Instant now;
  private final List<AlertCondition> conditions = new ArrayList<>();

  AlertConditions(SiteFacts site, SiteRules rules, Instant now) {
    this.site = site;
    this.rules = rules;
    this.now = now;
    readings = new ReadingConditions(site, rules, now);
  }

  List<AlertCondition> of(List<LiveTrap> traps, @Nullable String brokerTrouble) {
    traps.forEach(this::trap);
    traps.stream()
        .collect(Collectors.groupingBy(LiveTrap::station))
        .values()
        .forEach(own -> station(own, brokerTrouble != null));
    List<String> unwired = withNoStation(traps);
    unwired.forEach(name -> deaths(name, true, !site.ofTrap(name).set()));
    if (!traps.isEmpty() || !unwired.isEmpty()) {
      site.take().forEach(used -> permit(used, traps.stream().anyMatch(AlertConditions::behind)));
    }
    boolean wiredFishing = traps.stream().anyMatch(trap -> !trap.pulled());
    if (wiredFishing || unwired.stream().anyMatch(name -> site.ofTrap(name).set())) {
      conditions.add(readings.gauge());
    }
    if (wiredFishing) {
      add(
          Kind.BROKER_LOST,
          site.site().name(),
          brokerTrouble != null,
          brokerTrouble == null
              ? "The server has its link to the broker again."
              : "The server has no link to its MQTT broker ("
                  + brokerTrouble
                  + "), so nothing is known of any trap. Records wait on the stations.");
    }
    return conditions;
  }

  /** Of these traps, only what their crews enter is known. */
  private List<String> withNoStation(List<LiveTrap> traps) {
    Set<String> seen =
        traps.stream()
            .map(trap -> Text.key(trap.trap()))
            .collect(Collectors.toCollection(HashSet::new));
    return site.archived()
        ? List.of()
        : site.trapsInUse().stream().filter(name -> seen.add(Text.key(name))).toList();
  }

  private void trap(LiveTrap trap) {
    String name = trap.trap();
    List<Kind> whileSet =
        List.of(
            Kind.CONE_STOPPED,
            Kind.CONE_SLOW,
            Kind.LOW_OXYGEN,
            Kind.WARM_WATER,
            Kind.RISING_FLOW,
            Kind.RISING_TURBIDITY,
            Kind.INSTRUMENT_FAULT,
            Kind.CHECK_OVERDUE);
    boolean online = trap.link() == Links.State.ONLINE;
    deaths(name, online && !behind(trap), trap.pulled());
    if (trap.pulled()) {
      whileSet.forEach(kind -> add(kind, name, false, "The trap is pulled."));
    } else if (!online) {
      whileSet.forEach(kind -> unseen(kind, name));
    } else {
      cone(trap);
      conditions.addAll(readings.water(trap));
      add(
          Kind.INSTRUMENT_FAULT,
          name,
          !trap.faults().isEmpty(),
          trap.faults().isEmpty()
              ? "Every instrument is working."
              : String.join("; ", trap.faults()));
      Instant checked = trap.lastCheck();
      if (checked == null || behind(trap)) {
        unseen(Kind.CHECK_OVERDUE, name);
      } else {
        double hours = FishingPeriod.hoursBetween(checked, now);
        above(
            Kind.CHECK_OVERDUE,
            name,
            hours,
            "The trap was last checked " + Text.whole(hours) + " hours ago.");
      }
    }
  }

  private void cone(LiveTrap trap) {
    LiveTrap.LastVisit last = trap.lastVisit();
    boolean crewIsHere =
        last != null
            && now.isBefore(
                last.visit()
                    .time()
                    .plus(
                        last.visit().open()
                            ? CREW_STAYS
                            : last.visit().kind() == Visit.Kind.START ? LOWERING : Duration.ZERO));
    boolean stopped = trap.cone() == LiveTrap.Cone.STOPPED;
    boolean unseen = trap.cone() == LiveTrap.Cone.UNKNOWN || (stopped && crewIsHere);
    String words =
        stopped
            ? "The cone has stopped turning."
            : "The cone is turning"
                + (trap.rpm() == null ? "." : " at " + decimal(trap.rpm()) + " RPM.");
    conditions.add(
        new AlertCondition(
            Kind.CONE_STOPPED,
            trap.trap(),
            unseen ? State.UNSEEN : stopped ? State.TROUBLE : State.FINE,
            words,
            trap.coneSince()));
    conditions.add(
        new AlertCondition(
            Kind.CONE_SLOW,
            trap.trap(),
            unseen || stopped || (trap.cone() == LiveTrap.Cone.TURNING && trap.rpm() == null)
                ? State.UNSEEN
                : trap.cone() == LiveTrap.Cone.SLOW ? State.TROUBLE : State.FINE,
            words,
            trap.coneSince()));
  }

  private void deaths(String name, boolean upToDate, boolean pulled) {
    SiteFacts.OfTrap stored = site.ofTrap(name);
    Take worst =
        stored.lastDay().stream()
            .filter(each -> each.dead() >= FEWEST_DEATHS)
            .max(comparingDouble(each -> (double) each.dead() / each.fish()))
            .orElse(null);
    if (!upToDate) {
      unseen(Kind.DEATH_SPIKE, name);
    } else if (worst != null) {
      above(
          Kind.DEATH_SPIKE,
          name,
          100.0 * worst.dead() / worst.fish(),
          Text.whole((double) worst.dead())
              + " of the last 24 hours' "
              + Text.whole((double) worst.fish())
              + " "
              + worst.species()
              + " were dead.");
    } else if (stored.countedLastDay()) {
      add(
          Kind.DEATH_SPIKE,
          name,
          false,
          "Under ten of any species have died in the last 24 hours.");
    } else if (pulled) {
      add(Kind.DEATH_SPIKE, name, false, "The trap is pulled.");
    } else {
      // The dead of a box that nobody has counted are not known.
      unseen(Kind.DEATH_SPIKE, name);
    }
  }

  private void station(List<LiveTrap> traps, boolean brokerLost) {
    LiveTrap one = traps.get(0);
    boolean silent = one.link() == Links.State.SILENT || one.link() == Links.State.OFFLINE;
    boolean pulled = traps.stream().allMatch(LiveTrap::pulled);
    if (one.link() == Links.State.NEVER || (brokerLost && !pulled)) {
      unseen(Kind.STATION_SILENT, one.station());
    } else {
      add(
          Kind.STATION_SILENT,
          one.station(),
          silent && !pulled,
          !silent
              ? "The station is reporting."
              : pulled
                  ? "Its traps are pulled."
                  : "Nothing is known of its traps. Its records wait on the Pi.");
    }
    conditions.add(readings.battery(traps));
    Double used = one.machine() == null ? null : one.machine().diskUsedPercent();
    if (used == null) {
      unseen(Kind.DISK_FILLING, one.station());
    } else {
      above(
          Kind.DISK_FILLING,
          one.station(),
          used,
          "The station's disk is " + Text.whole(used) + "% full.");
    }
  }

  private void permit(SiteFacts.Used used, boolean behind) {
    double share =
        Math.max(
            percent(used.fish(), used.limit().take()), percent(used.dead(), used.limit().deaths()));
    String words = inWords(used);
    if (behind) {
      unseen(Kind.PERMIT_OVER, used.name());
    } else {
      add(Kind.PERMIT_OVER, used.name(), share > 100, words);
    }
    if (behind || (share > 100 && rules.settings().rule(Kind.PERMIT_OVER).on())) {
      unseen(Kind.PERMIT_NEAR, used.name());
    } else {
      above(Kind.PERMIT_NEAR, used.name(), Math.nextUp(share), words);
    }
  }

  private void above(Kind kind, String subject, double value, String words) {
    add(kind, subject, rules.above(kind, subject, value), words);
  }

  private void add(Kind kind, String subject, boolean trouble, String words) {
    conditions.add(AlertCondition.of(kind, subject, trouble, words));
  }

  private void unseen(Kind kind, String subject) {
    conditions.add(AlertCondition.unseen(kind, subject));
  }

  static String inWords(SiteFacts.Used used) {
    return "Take is "
        + against(used.fish(), used.limit().take())
        + ", and deaths are "
        + against(used.dead(), used.limit().deaths())
        + ".";
  }

  private static boolean behind(LiveTrap trap) {
    return trap.link() == Links.State.ONLINE && trap.backlog() > LiveBoard.BEHIND;
  }

  private static double percent(long used, @Nullable Integer most) {
    return most == null || used == 0 ? 0 : 100.0 * used / most;
  }

  private static String against(long used, @Nullable Integer most) {
    return Text.whole((double) used) + (most == null ? "" : " of " + Text.whole(most));
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
