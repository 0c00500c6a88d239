package org.smoltline.server.passage;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;

/** Joins a season's releases to their recaptures, and decides which of them measure efficiency. */
final class Trials {
  /** Most marked fish pass in the first night. */
  private static final Duration PASS_WITHIN = Duration.ofDays(1);

  private Trials() {}

  static List<EfficiencyTrial> of(
      SiteRecords records, String species, Dates dates, List<Gear> gears, List<String> warnings) {
    Map<String, List<Catch>> recaptures =
        records.catches().stream()
            .filter(row -> row.release() != null && records.visits().containsKey(row.visit()))
            .collect(Collectors.groupingBy(row -> requireNonNull(row.release())));
    List<EfficiencyTrial> trials = new ArrayList<>();
    records.releases().entrySet().stream()
        .filter(
            entry ->
                entry.getValue().purpose() == Release.Purpose.EFFICIENCY_TRIAL
                    && entry.getValue().letGo()
                    && dates.hold(entry.getValue().time(), records.zone())
                    && Text.key(entry.getValue().species()).equals(Text.key(species)))
        .sorted(
            Comparator.comparing((Map.Entry<String, Release> entry) -> entry.getValue().time())
                .thenComparing(Map.Entry::getKey))
        .forEach(
            entry ->
                trials.add(
                    trial(
                        entry.getKey(),
                        entry.getValue(),
                        recaptures.getOrDefault(entry.getKey(), List.of()),
                        records,
                        gears,
                        warnings)));

    long unmatched =
        recaptures.entrySet().stream()
            .filter(entry -> !records.releases().containsKey(entry.getKey()))
            .flatMap(entry -> entry.getValue().stream())
            .filter(
                row ->
                    dates.hold(timeOf(row, records), records.zone())
                        && Text.key(row.species()).equals(Text.key(species)))
            .mapToLong(Catch::count)
            .sum();
    if (unmatched > 0) {
      warnings.add(
          "Recaptures that belong to no release of this site are left out: "
              + Text.whole((double) unmatched)
              + " fish.");
    }
    return trials;
  }

  private static EfficiencyTrial trial(
      String id,
      Release release,
      List<Catch> recaptures,
      SiteRecords records,
      List<Gear> gears,
      List<String> warnings) {
    long recaptured = recaptures.stream().mapToLong(Catch::count).sum();
    List<TrapSet> next =
        gears.stream()
            .flatMap(
                gear ->
                    gear.sets().stream()
                        .filter(
                            caught ->
                                caught.counted() && caught.set().end().isAfter(release.time()))
                        .limit(1))
            .map(Gear.Caught::set)
            .toList();
    List<TrapSet> fishing =
        next.stream()
            .filter(set -> set.start().isBefore(release.time().plus(PASS_WITHIN)))
            .toList();
    double coneShare = fishing.stream().mapToDouble(TrapSet::coneShare).average().orElse(1);
    EfficiencyTrial trial =
        new EfficiencyTrial(
            id,
            release.time(),
            release.count(),
            recaptured,
            coneShare,
            whyLeftOut(release, recaptured, next, fishing));

    String name = "The trial of " + LocalDate.ofInstant(release.time(), records.zone());
    if (!trial.used()) {
      warnings.add(
          name
              + " ("
              + Text.whole((double) trial.released())
              + " fish) is left out: "
              + trial.leftOut()
              + ".");
    } else {
      if (recaptures.stream().anyMatch(row -> timeOf(row, records).isBefore(release.time()))) {
        warnings.add(
            name + " has recaptures dated before its release. They are counted; check the times.");
      }
      if (fishing.isEmpty()
          || fishing.stream()
              .anyMatch(
                  set ->
                      set.hours(State.STOPPED) + set.hours(State.UNKNOWN)
                          > set.hours(State.FISHING) / 3)) {
        warnings.add(
            name
                + " met a trap that was not fishing all the time, so its efficiency may be too low"
                + " and the passage too high.");
      }
    }
    return trial;
  }

  private static @Nullable String whyLeftOut(
      Release release, long recaptured, List<TrapSet> next, List<TrapSet> fishing) {
    if (release.excluded()) {
      return "it is marked as not for analysis";
    }
    if (release.count() == 0) {
      return "no fish were released";
    }
    if (recaptured > release.count()) {
      return "more fish were recaptured (" + recaptured + ") than released";
    }
    if (next.stream().anyMatch(set -> set.count() == TrapSet.Count.IN_PROGRESS)) {
      return "the first check after it is still open";
    }
    if (recaptured == 0 && fishing.isEmpty()) {
      return next.isEmpty()
          ? "no catch has been counted since"
          : "no trap was fishing in the day after it";
    }
    return null;
  }

  private static Instant timeOf(Catch row, SiteRecords records) {
    return requireNonNull(records.visits().get(row.visit())).time();
  }
}
