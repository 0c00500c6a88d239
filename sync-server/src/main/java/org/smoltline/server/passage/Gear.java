package org.smoltline.server.passage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;

/**
 * One trap in the water, which may have been moved between named positions. Paired traps are two
 * gears: their catches add, and each has its own gaps.
 *
 * @param sets in order
 */
record Gear(List<Caught> sets) {
  /** Positions that fish together for less than this share of their time are one moved trap. */
  private static final double PAIRED_SHARE = 0.1;

  /** A set, and how many of the selected fish it caught. */
  record Caught(TrapSet set, long fish) {

    boolean counted() {
      return set.count() != TrapSet.Count.MISSING;
    }

    double fullConeFish() {
      return fish / set.coneShare();
    }

    /** Whether both its catch and its fishing time are known well enough to give a rate. */
    boolean hasRate() {
      return set.count() == TrapSet.Count.COMPLETE
          && !set.startAssumed()
          && set.hours(State.UNKNOWN) < set.hours(State.FISHING) / 20;
    }
  }

  /** Joins positions that took turns, so that a move is not filled in as an outage. */
  static List<Gear> of(List<List<Caught>> positions) {
    List<Gear> gears = new ArrayList<>();
    positions.stream()
        .filter(sets -> !sets.isEmpty())
        .map(Gear::new)
        .sorted(Comparator.comparing(Gear::start))
        .forEach(
            position -> {
              Gear moved =
                  gears.stream()
                      .filter(gear -> !gear.pairedWith(position))
                      .findFirst()
                      .orElse(null);
              if (moved == null) {
                gears.add(position);
              } else {
                gears.set(gears.indexOf(moved), moved.with(position));
              }
            });
    return gears;
  }

  String name() {
    return sets.stream()
        .map(caught -> caught.set().check().trap())
        .distinct()
        .collect(Collectors.joining(" / "));
  }

  Instant start() {
    return sets.get(0).set().start();
  }

  Instant end() {
    return sets.get(sets.size() - 1).set().end();
  }

  private Gear with(Gear position) {
    return new Gear(
        Stream.concat(sets.stream(), position.sets.stream())
            .sorted(Comparator.comparing(caught -> caught.set().end()))
            .toList());
  }

  private boolean pairedWith(Gear other) {
    return hoursWith(other) > PAIRED_SHARE * Math.min(hoursWith(this), other.hoursWith(other));
  }

  private double hoursWith(Gear other) {
    double hours = 0;
    for (int i = 0, j = 0; i < sets.size() && j < other.sets.size(); ) {
      TrapSet a = sets.get(i).set();
      TrapSet b = other.sets.get(j).set();
      boolean aEndsFirst = a.end().isBefore(b.end());
      hours +=
          Math.max(
              0,
              FishingPeriod.hoursBetween(
                  a.start().isAfter(b.start()) ? a.start() : b.start(),
                  aEndsFirst ? a.end() : b.end()));
      if (aEndsFirst) {
        i++;
      } else {
        j++;
      }
    }
    return hours;
  }
}
