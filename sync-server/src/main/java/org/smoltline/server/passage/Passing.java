package org.smoltline.server.passage;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.season.CatchShare;

/**
 * The fish that passed in one share of the season.
 *
 * @param share absent for a day with no catch to expand, as before or after trapping
 * @param fromCounted the part of the fish that counted catch stands for
 * @param stages each one's share
 */
record Passing(
    LocalDate day,
    @Nullable CatchShare share,
    Amount fish,
    double fromCounted,
    Map<String, Amount> stages) {

  Passing times(double weight) {
    return new Passing(day, share, fish.times(weight), fromCounted * weight, stages);
  }

  Passing recentred(double scale) {
    return new Passing(day, share, fish.recentred(scale), fromCounted * scale, stages);
  }

  static Amount total(List<Passing> parts) {
    return Amount.sum(parts.stream().map(Passing::fish));
  }

  static double sum(List<Passing> parts, ToDoubleFunction<CatchShare> what) {
    return parts.stream().map(Passing::share).filter(Objects::nonNull).mapToDouble(what).sum();
  }

  static NavigableMap<LocalDate, List<Passing>> byDay(List<Passing> parts) {
    return parts.stream().collect(groupingBy(Passing::day, TreeMap::new, toList()));
  }
}
