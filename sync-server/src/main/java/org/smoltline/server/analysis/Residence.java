package org.smoltline.server.analysis;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How long hatchery groups stayed above the trap, and how many lived to pass it (Dolphin 2003). One
 * share of the fish dies each day, and a day's migrants come from the groups as their numbers alive
 * do. The mortality is the one that leaves no fish after the last has passed.
 */
public record Residence(double dailyMortality, List<Fate> fates) {

  /** A release. Its fish enter the river evenly from its first day to its last. */
  public record Group(String name, LocalDate first, LocalDate last, double fish) {

    double enteringOn(LocalDate day) {
      return day.isBefore(first) || day.isAfter(last)
          ? 0
          : fish / (ChronoUnit.DAYS.between(first, last) + 1);
    }
  }

  /** The days are the mean stay of all its fish, until they passed or died. */
  public record Fate(Group group, double passed, double days) {}

  /** Nothing if none passed after a release, or more passed than had been released. */
  public static Optional<Residence> fit(
      List<Group> groups, NavigableMap<LocalDate, Double> passage) {
    LocalDate first =
        groups.stream().map(Group::first).min(LocalDate::compareTo).orElse(LocalDate.MAX);
    Optional<LocalDate> last =
        passage.tailMap(first, true).entrySet().stream()
            .filter(day -> day.getValue() > 0)
            .map(Map.Entry::getKey)
            .max(LocalDate::compareTo);
    if (last.isEmpty()) {
      return Optional.empty();
    }
    List<LocalDate> days = first.datesUntil(last.get().plusDays(1)).toList();
    Optional<Residence> best = run(groups, passage, days, 0);
    for (double step = 0.5; step > 1e-12 && best.isPresent(); step /= 2) {
      Optional<Residence> higher = run(groups, passage, days, best.get().dailyMortality + step);
      best = higher.isPresent() ? higher : best;
    }
    return best;
  }

  /**
   * The hatchery fish among each day's migrants. The fish above the trap are counted back from the
   * last day, and wild ones are taken to die and leave at the hatchery fish's rates.
   */
  public NavigableMap<LocalDate, Double> hatcheryAmong(
      NavigableMap<LocalDate, Double> allPassage, List<Group> allGroups) {
    Map<LocalDate, Double> alive = new HashMap<>();
    double later = 0;
    for (LocalDate day = allPassage.lastKey();
        !day.isBefore(allPassage.firstKey());
        day = day.minusDays(1)) {
      double morning = (later + allPassage.getOrDefault(day, 0.0)) / (1 - dailyMortality);
      alive.put(day, morning);
      later = Math.max(0, morning - entering(allGroups, day));
    }
    NavigableMap<LocalDate, Double> hatchery = new TreeMap<>();
    double above = 0;
    LocalDate first =
        allGroups.stream()
            .map(Group::first)
            .reduce(allPassage.firstKey(), (a, b) -> a.isBefore(b) ? a : b);
    for (LocalDate day : first.datesUntil(allPassage.lastKey().plusDays(1)).toList()) {
      above += entering(allGroups, day);
      double passed =
          allPassage.getOrDefault(day, 0.0)
              * (above > 0 ? Math.min(1, above / alive.getOrDefault(day, 0.0)) : 0);
      hatchery.put(day, passed);
      above = Math.max(0, above * (1 - dailyMortality) - passed);
    }
    return hatchery;
  }

  private static double entering(List<Group> groups, LocalDate day) {
    return groups.stream().mapToDouble(group -> group.enteringOn(day)).sum();
  }

  /** Nothing if the fish run out too soon. */
  private static Optional<Residence> run(
      List<Group> groups, Map<LocalDate, Double> passage, List<LocalDate> days, double mortality) {
    double[] alive = new double[groups.size()];
    double[] passed = new double[alive.length];
    double[] nights = new double[alive.length];
    for (LocalDate day : days) {
      Arrays.setAll(alive, g -> alive[g] + groups.get(g).enteringOn(day));
      double migrants = passage.getOrDefault(day, 0.0);
      double leaving = migrants > 0 ? migrants / Arrays.stream(alive).sum() : 0;
      if (leaving + mortality > 1) {
        return Optional.empty();
      }
      for (int g = 0; g < alive.length; g++) {
        passed[g] += leaving * alive[g];
        alive[g] *= 1 - leaving - mortality;
        nights[g] += alive[g];
      }
    }
    return Optional.of(
        new Residence(
            mortality,
            IntStream.range(0, alive.length)
                .mapToObj(g -> new Fate(groups.get(g), passed[g], nights[g] / groups.get(g).fish))
                .toList()));
  }
}
