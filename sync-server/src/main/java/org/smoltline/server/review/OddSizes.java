package org.smoltline.server.review;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Fact;
import org.smoltline.records.Programme;
import org.smoltline.records.Units;

/**
 * Lengths and weights that look like slips. Yearlings among fry are no slip, if there are a few.
 */
final class OddSizes {
  private static final double LEAST_MM = 15;
  private static final double MOST_MM = 1_200;
  private static final int FEWEST = 20;

  /** A fish is compared with the third from each end, so that two slips cannot hide each other. */
  private static final int FROM_END = 2;

  private static final double APART = 1.6;

  private final Function<Fact, Instant> timeOf;
  private final Programme programme;
  private final Map<Group, List<Double>> lengths = new HashMap<>();
  private final Map<String, String> keys = new HashMap<>();

  private record Group(String species, long week) {}

  OddSizes(List<Catch> catches, Function<Fact, Instant> timeOf, Programme programme) {
    this.timeOf = timeOf;
    this.programme = programme;
    for (Catch fish : catches) {
      if (fish.forkLengthMm() != null) {
        Group own = groupOf(fish);
        for (long week = own.week - 1; week <= own.week + 1; week++) {
          lengths
              .computeIfAbsent(new Group(own.species, week), unused -> new ArrayList<>())
              .addAll(
                  Collections.nCopies(Math.min(fish.count(), FROM_END + 1), fish.forkLengthMm()));
        }
      }
    }
    lengths.values().forEach(Collections::sort);
  }

  Optional<String> length(Catch fish) {
    Double mm = fish.forkLengthMm();
    if (mm == null) {
      return Optional.empty();
    }
    Group group = groupOf(fish);
    Optional<Programme.Measure> rule =
        programme.measure().stream()
            .filter(each -> keyOf(each.species()).equals(group.species))
            .findFirst();
    String what = Units.plain(mm) + " mm is ";
    if (mm < rule.map(Programme.Measure::leastMm).orElse(LEAST_MM)
        || mm > rule.map(Programme.Measure::mostMm).orElse(MOST_MM)) {
      return Optional.of(what + "unlikely for " + fish.species() + ".");
    }
    List<Double> near = lengths.getOrDefault(group, List.of());
    if (near.size() < FEWEST) {
      return Optional.empty();
    }
    double low = near.get(FROM_END);
    double high = near.get(near.size() - 1 - FROM_END);
    return mm > APART * high || mm < low / APART
        ? Optional.of(
            what
                + "far from the other "
                + fish.species()
                + " of those three weeks, at "
                + Units.plain(low)
                + " to "
                + Units.plain(high)
                + " mm.")
        : Optional.empty();
  }

  /** Fulton's condition factor is near 1 for a salmonid. */
  static Optional<String> weight(Catch fish) {
    Double mm = fish.forkLengthMm();
    Double grams = fish.exam() == null ? null : fish.exam().weightG();
    if (mm == null
        || grams == null
        || !fish.species().matches("(?is).*(salmon|trout|steelhead).*")) {
      return Optional.empty();
    }
    double condition = 1e5 * grams / Math.pow(mm, 3);
    return condition < 0.4 || condition > 2.5
        ? Optional.of(Units.plain(grams) + " g is unlikely at " + Units.plain(mm) + " mm.")
        : Optional.empty();
  }

  private Group groupOf(Catch fish) {
    return new Group(
        keyOf(fish.species()), Math.floorDiv(timeOf.apply(fish).getEpochSecond(), 7 * 86_400L));
  }

  private String keyOf(String species) {
    return keys.computeIfAbsent(species, Text::key);
  }
}
