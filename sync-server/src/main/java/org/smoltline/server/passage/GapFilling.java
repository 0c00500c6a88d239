package org.smoltline.server.passage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;
import org.smoltline.input.Text;

/** Fills one gear's unfished time from the catch rates of the sets on either side. */
final class GapFilling {
  /** As in campR. No rate is carried further than this either. */
  private static final Duration LONGEST_GAP = Duration.ofDays(7);

  private static final double HOURS_EACH_SIDE = 12;

  private final Season season;
  private final Gear gear;
  private final List<Gear.Caught> rated;
  private final List<String> warnings;
  private final List<CatchShare> shares = new ArrayList<>();
  private double hoursWithNoRate;

  private GapFilling(Season season, Gear gear, List<String> warnings) {
    this.season = season;
    this.gear = gear;
    this.warnings = warnings;
    rated = gear.sets().stream().filter(Gear.Caught::hasRate).toList();
  }

  /** The gear's catch within the season's dates, had it fished a full cone all the time. */
  static List<CatchShare> fill(Season season, Gear gear, List<String> warnings) {
    GapFilling filling = new GapFilling(season, gear, warnings);
    Instant reached = gear.start();
    for (Gear.Caught caught : gear.sets()) {
      if (caught.counted()) {
        filling.gap(reached, caught.set().start());
        filling.set(caught);
        reached = caught.set().end();
      }
    }
    filling.gap(reached, gear.end());
    if (filling.hoursWithNoRate >= 1) {
      warnings.add(
          gear.name()
              + ": "
              + Text.whole(filling.hoursWithNoRate)
              + " unfished hours have no catch rate within a week of them, and are not filled.");
    }
    return filling.shares;
  }

  private void gap(Instant start, Instant end) {
    Dates dates = season.dates();
    if (!end.isAfter(start)
        || !end.isAfter(dates.start(season.zone()))
        || !start.isBefore(dates.end(season.zone()))) {
      return;
    }
    if (end.isAfter(start.plus(LONGEST_GAP))) {
      warnings.add(
          gear.name()
              + ": the gap from "
              + season.dayOf(start)
              + " to "
              + season.dayOf(end)
              + " is over 7 days, too long to fill. Fish that passed in it are not in the"
              + " estimate.");
      return;
    }
    Map<String, Double> errors = new TreeMap<>();
    OptionalDouble missed = missed(start, end, FishingPeriod.hoursBetween(start, end), errors);
    if (missed.isPresent()) {
      new CatchShare(end, 0, missed.getAsDouble(), errors)
          .spreadSince(start).stream()
              .filter(share -> dates.hold(share.end(), season.zone()))
              .forEach(shares::add);
    }
  }

  private void set(Gear.Caught caught) {
    TrapSet set = caught.set();
    if (!season.dates().hold(set.end(), season.zone())) {
      return;
    }
    Map<String, Double> errors = new TreeMap<>();
    // A stop at an unknown time is equally likely at any: half the time is lost, with variance
    // 1/12.
    double unknown = set.hours(State.UNKNOWN);
    double lost = set.hours(State.STOPPED) + unknown / 2;
    double missed = lost > 0 ? missed(set.start(), set.end(), lost, errors).orElse(0) : 0;
    if (unknown > 0) {
      errors.put("stop time " + set.visit(), missed / lost * unknown / Math.sqrt(12));
    }
    if (set.coneShare() < 1) {
      // Each fish that a full cone would have held was kept, or not, by chance.
      errors.put(
          "half cone " + set.visit(),
          Math.sqrt(caught.fullConeFish() * (1 - set.coneShare()) / set.coneShare()));
    }
    Instant firstDay = season.dates().start(season.zone());
    double added = caught.fullConeFish() - caught.fish() + missed;
    for (CatchShare share :
        new CatchShare(set.end(), (double) caught.fish(), added, errors).spreadSince(set.start())) {
      // A catch belongs to the dates that hold its visit, even if the set began before them.
      shares.add(
          share.end().isBefore(firstDay)
              ? new CatchShare(firstDay, share.caught(), share.added(), share.errors())
              : share);
    }
  }

  /** The fish missed in some hours of a span. Adds the error of the rate to the errors. */
  private OptionalDouble missed(
      Instant start, Instant end, double hours, Map<String, Double> errors) {
    List<Gear.Caught> neighbours = neighbours(start, end);
    if (neighbours.isEmpty()) {
      hoursWithNoRate += hours;
      return OptionalDouble.empty();
    }
    CatchRate rate =
        CatchRate.of(
            neighbours.stream()
                .map(
                    caught ->
                        new CatchRate.Sample(
                            caught.fullConeFish(), caught.set().hours(State.FISHING)))
                .toList());
    // Gaps that are filled from the same sets have the same error.
    String source =
        neighbours.stream()
            .map(caught -> caught.set().visit())
            .collect(Collectors.joining(" ", "rate ", ""));
    errors.put(source, hours * Math.sqrt(rate.variance()));
    return OptionalDouble.of(hours * rate.perHour());
  }

  /** The set that holds the span, if any, and the nearest 12 fished hours or more on each side. */
  private List<Gear.Caught> neighbours(Instant start, Instant end) {
    int first = countEndingBy(start);
    int last = countEndingBy(end);
    for (double hours = 0;
        hours < HOURS_EACH_SIDE
            && first > 0
            && rated.get(first - 1).set().end().isAfter(start.minus(LONGEST_GAP)); ) {
      first--;
      hours += rated.get(first).set().hours(State.FISHING);
    }
    for (double hours = 0;
        hours < HOURS_EACH_SIDE
            && last < rated.size()
            && rated.get(last).set().start().isBefore(end.plus(LONGEST_GAP));
        last++) {
      hours += rated.get(last).set().hours(State.FISHING);
    }
    return rated.subList(first, last);
  }

  private int countEndingBy(Instant time) {
    int low = 0;
    for (int high = rated.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (rated.get(middle).set().end().isAfter(time)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
