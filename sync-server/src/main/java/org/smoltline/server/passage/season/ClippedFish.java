package org.smoltline.server.passage.season;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.records.Catch;
import org.smoltline.records.Mark;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.passage.recipe.Expand;

/** A season's adipose-clipped hatchery fish, taken as one great trial (Dolphin 2003). */
final class ClippedFish {
  private ClippedFish() {}

  static List<EfficiencyTrial> asTrials(
      SiteRecords records, String species, Dates dates, Expand expand, List<Gear> gears) {
    Dates wanted = Trials.datesOf(expand, dates);
    Predicate<String> isSpecies = SelectedFish.named(species);
    Map<String, Long> clipped =
        records.catches().stream()
            .filter(row -> row.clipped() && isSpecies.test(row.species()))
            .filter(
                row -> row.release() == null || ofHatchery(records.releases().get(row.release())))
            .collect(groupingBy(Catch::visit, Collectors.summingLong(Catch::count)));
    List<Dates> seasons =
        expand.method() == Expand.Method.ACCE
            ? Dates.seasons(records.visits().values(), records.zone()).stream()
                .filter(season -> wanted.hold(season.from()) || wanted.hold(season.to()))
                .sorted(comparing(Dates::from))
                .toList()
            : List.of(wanted);
    List<EfficiencyTrial> trials =
        seasons.stream()
            .flatMap(season -> trial(records, species, season, expand, gears, clipped).stream())
            .toList();
    Check.that(
        !trials.isEmpty(),
        "No hatchery release of adipose-clipped "
            + species
            + " is recorded"
            + (wanted.equals(Dates.ALWAYS) ? "" : " from " + wanted)
            + ". Enter the hatchery's releases with that mark, or choose a method that uses"
            + " efficiency trials.");
    return trials;
  }

  private static boolean ofHatchery(@Nullable Release release) {
    return release != null && release.purpose() == Release.Purpose.HATCHERY_RELEASE;
  }

  private static Optional<EfficiencyTrial> trial(
      SiteRecords records,
      String species,
      Dates season,
      Expand expand,
      List<Gear> gears,
      Map<String, Long> clipped) {
    List<Release> releases =
        Trials.released(records, Release.Purpose.HATCHERY_RELEASE, species, season)
            .map(Map.Entry::getValue)
            .filter(each -> !each.excluded() && each.marks().stream().anyMatch(Mark::adiposeClip))
            .toList();
    if (releases.isEmpty()) {
      return Optional.empty();
    }
    Instant first = releases.get(0).time();
    NavigableMap<Instant, Long> recaptures = new TreeMap<>();
    gears.stream()
        .flatMap(gear -> gear.endingIn(first, season.end(records.zone())).stream())
        .filter(caught -> caught.counted() && clipped.containsKey(caught.set().visit()))
        .map(Gear.Caught::set)
        .forEach(
            set -> recaptures.merge(set.end(), clipped.getOrDefault(set.visit(), 0L), Long::sum));
    long released = releases.stream().mapToLong(Release::count).sum();
    long recaptured = recaptures.values().stream().mapToLong(Long::longValue).sum();
    Span passing =
        expand.clippedFrom() == null
            ? new Span(
                first, recaptures.isEmpty() ? season.end(records.zone()) : recaptures.lastKey())
            : days(expand, LocalDate.ofInstant(first, records.zone()), records.zone());
    double share =
        gears.stream()
            .mapToDouble(gear -> hoursFished(gear, passing) / passing.hours())
            .filter(fished -> fished > 0)
            .average()
            .orElse(0);
    String leftOut =
        recaptured > released
            ? "more clipped fish were caught (" + recaptured + ") than released"
            : share == 0 ? "no trap fished in the days when clipped fish pass" : null;
    return Optional.of(
        new EfficiencyTrial(
            "clipped, " + season,
            first,
            released,
            recaptured,
            expand.method() == Expand.Method.ACRM ? 1 : share,
            leftOut,
            null,
            recaptures));
  }

  private static Span days(Expand expand, LocalDate firstRelease, ZoneId zone) {
    LocalDate from = Dates.nearest(requireNonNull(expand.clippedFrom()), firstRelease);
    LocalDate to = Dates.nearest(requireNonNull(expand.clippedTo()), from.plusMonths(6));
    Dates dates = new Dates(from, to);
    return new Span(dates.start(zone), dates.end(zone));
  }

  private static double hoursFished(Gear gear, Span span) {
    return gear.overlapping(span)
        .filter(Gear.Caught::counted)
        .map(Gear.Caught::set)
        .flatMapToDouble(
            set ->
                set.periods().stream()
                    .mapToDouble(
                        period ->
                            set.coneShare()
                                * (1 - period.lostShare())
                                * span.hoursWith(Span.of(period))))
        .sum();
  }
}
