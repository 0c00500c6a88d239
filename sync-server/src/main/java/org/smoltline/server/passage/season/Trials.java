package org.smoltline.server.passage.season;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.averagingDouble;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.passage.recipe.Expand;

/** Joins releases to their recaptures, and decides which of them measure efficiency. */
public final class Trials {
  public static final String NEEDED =
      "Passage cannot be estimated until marked fish are released upstream and some are"
          + " recaptured, or an efficiency is borrowed from another species or year.";

  /** Most marked fish pass in the first night. */
  private static final Duration PASS_WITHIN = Duration.ofDays(1);

  // With fewer trials or recaptures than these, auto borrows.
  private static final int ENOUGH_TRIALS = 10;
  private static final int ENOUGH_RECAPTURES = 30;
  private static final int MOST_BORROWED = 60;

  /** A trial that a cone turned for less of says too little to be scaled up. */
  private static final double LEAST_TURNING = 0.2;

  private static final double HALF_PASS_HOURS = 6;

  private Trials() {}

  /** The dates whose trials a recipe uses. */
  static Dates datesOf(Expand expand, Dates season) {
    return expand.trialsFrom() != null
        ? new Dates(expand.trialsFrom(), requireNonNull(expand.trialsTo()))
        : expand.readsOtherYears() ? Dates.ALWAYS : season;
  }

  /** In order of time. */
  static Stream<Map.Entry<String, Release>> released(
      SiteRecords records, Release.Purpose purpose, String species, Dates dates) {
    Predicate<String> isSpecies = SelectedFish.named(species);
    return records.releases().entrySet().stream()
        .filter(
            entry ->
                entry.getValue().purpose() == purpose
                    && entry.getValue().letGo()
                    && dates.hold(entry.getValue().time(), records.zone())
                    && isSpecies.test(entry.getValue().species()))
        .sorted(
            comparing((Map.Entry<String, Release> entry) -> entry.getValue().time())
                .thenComparing(Map.Entry::getKey));
  }

  /** The function gives the gears that fished in some dates. */
  static List<EfficiencyTrial> of(
      SiteRecords records,
      String species,
      Dates dates,
      Expand expand,
      Function<Dates, List<Gear>> fished,
      Notes notes) {
    Dates widest = datesOf(expand, dates);
    boolean auto = expand.method() == Expand.Method.AUTO;
    if (!auto || expand.trialsFrom() != null) {
      return within(widest, records, species, dates, fished.apply(widest), auto, notes);
    }
    List<EfficiencyTrial> own =
        within(dates, records, species, dates, fished.apply(dates), true, notes);
    LongSummaryStatistics recaptured =
        own.stream()
            .filter(EfficiencyTrial::used)
            .mapToLong(EfficiencyTrial::recaptured)
            .summaryStatistics();
    if ((recaptured.getCount() >= ENOUGH_TRIALS && recaptured.getSum() >= ENOUGH_RECAPTURES)
        || released(records, Release.Purpose.EFFICIENCY_TRIAL, species, widest).count()
            == own.size()) {
      return own;
    }
    Instant middle = new Span(dates.start(records.zone()), dates.end(records.zone())).middle();
    Stream<EfficiencyTrial> nearest =
        within(widest, records, species, dates, fished.apply(widest), true, new Notes()).stream()
            .filter(trial -> trial.used() && !dates.hold(trial.time(), records.zone()))
            .sorted(comparing(trial -> Duration.between(middle, trial.time()).abs()))
            .limit(MOST_BORROWED);
    return Stream.concat(own.stream(), nearest).sorted(comparing(EfficiencyTrial::time)).toList();
  }

  private static List<EfficiencyTrial> within(
      Dates wanted,
      SiteRecords records,
      String species,
      Dates dates,
      List<Gear> gears,
      boolean allowForStops,
      Notes notes) {
    Predicate<String> isSpecies = SelectedFish.named(species);
    Map<String, Map<Instant, Long>> recaptures = new HashMap<>();
    long unmatched = 0;
    for (Catch row : records.catches()) {
      String release = row.release();
      if (release != null) {
        Instant time = requireNonNull(records.visits().get(row.visit())).time();
        recaptures
            .computeIfAbsent(release, id -> new TreeMap<>())
            .merge(time, (long) row.count(), Long::sum);
        boolean lost = !records.releases().containsKey(release) && isSpecies.test(row.species());
        unmatched += lost && dates.hold(time, records.zone()) ? row.count() : 0;
      }
    }
    List<Gear> counted = gears.stream().map(gear -> gear.only(Gear.Caught::counted)).toList();
    // The doubts about other years' trials would bury this season's.
    Notes unread = new Notes();
    List<EfficiencyTrial> trials =
        released(records, Release.Purpose.EFFICIENCY_TRIAL, species, wanted)
            .map(
                entry ->
                    trial(
                        entry,
                        recaptures.getOrDefault(entry.getKey(), Map.of()),
                        counted,
                        allowForStops,
                        records.zone(),
                        dates.hold(entry.getValue().time(), records.zone()) ? notes : unread))
            .toList();
    if (!unread.warnings().isEmpty()) {
      notes.warn(
          "Trials of other dates raise "
              + Text.count(unread.warnings().size(), "doubt")
              + ". The first: "
              + unread.warnings().get(0));
    }
    if (unmatched > 0) {
      notes.warn(
          "Recaptures that belong to no release of this site are left out: "
              + Text.whole((double) unmatched)
              + " fish.");
    }
    return trials;
  }

  private static EfficiencyTrial trial(
      Map.Entry<String, Release> entry,
      Map<Instant, Long> recaptures,
      List<Gear> gears,
      boolean allowForStops,
      ZoneId zone,
      Notes notes) {
    Release release = entry.getValue();
    long recaptured = recaptures.values().stream().mapToLong(Long::longValue).sum();
    List<TrapSet> next =
        gears.stream()
            .flatMap(gear -> gear.endingIn(release.time(), Instant.MAX).stream().limit(1))
            .map(Gear.Caught::set)
            .toList();
    List<TrapSet> fishing =
        next.stream()
            .filter(set -> set.start().isBefore(release.time().plus(PASS_WITHIN)))
            .toList();
    double turning =
        allowForStops
            ? fishing.stream()
                .mapToDouble(set -> shareTurning(set, release.time()))
                .average()
                .orElse(1)
            : 1;
    EfficiencyTrial trial =
        new EfficiencyTrial(
            entry.getKey(),
            release.time(),
            release.count(),
            recaptured,
            fishing.stream().mapToDouble(TrapSet::coneShare).average().orElse(1) * turning,
            turning < LEAST_TURNING && !release.excluded()
                ? "the cone was stopped for most of the time after it"
                : whyLeftOut(release, recaptured, next, fishing),
            release.forkLengthsMm().isEmpty()
                ? null
                : release.forkLengthsMm().stream().collect(averagingDouble(mm -> mm)),
            recaptures);

    String name = "The trial of " + LocalDate.ofInstant(release.time(), zone);
    if (!trial.used()) {
      notes.warn(
          name
              + " ("
              + Text.whole((double) trial.released())
              + " fish) is left out: "
              + trial.leftOut()
              + ".");
      return trial;
    }
    if (recaptures.keySet().stream().anyMatch(release.time()::isAfter)) {
      notes.warn(
          name + " has recaptures dated before its release. They are counted; check the times.");
    }
    if (turning < 0.95) {
      notes.warn(
          name
              + " met a stopped cone, and counts as the "
              + Text.whole(100 * turning)
              + "% of its fish that are taken to have passed while it turned.");
    } else if (fishing.isEmpty()
        || (!allowForStops && fishing.stream().anyMatch(Trials::interrupted))) {
      notes.warn(
          name
              + " met a trap that was not fishing all the time, so its efficiency may be too low"
              + " and the passage too high.");
    }
    return trial;
  }

  /**
   * Of the marked fish that passed before the check, half of those left passing every six hours.
   */
  private static double shareTurning(TrapSet set, Instant release) {
    ToDoubleFunction<Instant> left =
        time -> Math.pow(2, -Math.max(0, new Span(release, time).hours()) / HALF_PASS_HOURS);
    double lost =
        set.periods().stream()
            .mapToDouble(
                period ->
                    period.lostShare()
                        * (left.applyAsDouble(period.start()) - left.applyAsDouble(period.end())))
            .sum();
    return 1 - lost / (1 - left.applyAsDouble(set.end()));
  }

  private static boolean interrupted(TrapSet set) {
    return set.hours(State.STOPPED) + set.hours(State.UNKNOWN) > set.hours(State.FISHING) / 3;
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
    if (fishing.stream().anyMatch(set -> set.count() == TrapSet.Count.IN_PROGRESS)) {
      return "the first check after it is still open";
    }
    if (recaptured == 0 && fishing.isEmpty()) {
      return next.isEmpty()
          ? "no catch has been counted since"
          : "no trap was fishing in the day after it";
    }
    return null;
  }
}
