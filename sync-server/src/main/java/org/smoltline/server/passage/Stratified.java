package org.smoltline.server.passage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Origin;
import org.smoltline.records.SiteRecords;

/** The stratified Petersen estimate of Zimmerman et al., with Ryding's variance. */
final class Stratified {
  private static final String NARROW =
      "The interval assumes that efficiency is constant within a stratum. It varies from day to"
          + " day, so the true uncertainty is wider.";

  private Stratified() {}

  static Passage estimate(SiteRecords records, Selection selection) {
    List<String> warnings = new ArrayList<>();
    Season season = Season.of(records, selection, warnings);
    List<CatchShare> shares = new ArrayList<>();
    season.gears().forEach(gear -> shares.addAll(GapFilling.fill(season, gear, warnings)));
    warnings.addAll(Caveats.of(season));
    Origin origin = selection.origin();
    Check.that(
        shares.stream().anyMatch(share -> share.caught() > 0),
        "No unmarked "
            + (origin == null ? "" : Text.code(origin) + " ")
            + season.species()
            + " were counted from "
            + season.dates()
            + ". "
            + String.join(" ", warnings));
    Strata strata = new Strata(season.trials(), season.zone());
    return result(
        strata,
        shares,
        warnings,
        new Passage.FromRecords(
            season.site(),
            season.species(),
            origin,
            season.dates().from(),
            season.dates().to(),
            season.zone(),
            effort(season),
            season.trials(),
            daily(season, strata, shares)));
  }

  /** Each row stands as one day, with its release at the start and its catch at the end. */
  static Passage estimate(List<StrataRow> table) {
    List<String> warnings = new ArrayList<>();
    List<EfficiencyTrial> trials = new ArrayList<>();
    List<CatchShare> shares = new ArrayList<>();
    Check.that(
        table.stream().anyMatch(row -> requireNonNullElse(row.unmarked(), 0) > 0),
        "The table has no unmarked catch.");
    for (int i = 0; i < table.size(); i++) {
      StrataRow row = table.get(i);
      Instant start = Instant.EPOCH.plus(Duration.ofDays(i));
      Instant end = start.plus(Duration.ofDays(1));
      int released = requireNonNullElse(row.released(), 0);
      Long recaptured = row.recaptured();
      Check.that(
          recaptured == null || row.released() == null || recaptured <= released,
          "Stratum " + row.label() + " has more fish recaptured than released.");
      if (released > 0 && recaptured != null) {
        trials.add(new EfficiencyTrial(row.label(), start, released, recaptured, 1, null));
      } else if (released > 0 || (recaptured != null && recaptured > 0)) {
        warnings.add(
            "The trial of stratum "
                + row.label()
                + " is left out: its release or its recaptures are unknown.");
      }
      if (row.unmarked() == null) {
        warnings.add(
            "The catch of stratum "
                + row.label()
                + " is unknown, and is filled from its neighbours.");
        shares.add(fromNeighbours(table, i, end));
      } else {
        shares.add(new CatchShare(end, row.unmarked(), 0, Map.of()));
      }
    }
    return result(new Strata(trials, ZoneOffset.UTC), shares, warnings, null);
  }

  private static CatchShare fromNeighbours(List<StrataRow> table, int row, Instant end) {
    List<Integer> neighbours =
        Stream.of(
                IntStream.iterate(row, i -> i >= 0, i -> i - 1), IntStream.range(row, table.size()))
            .flatMap(side -> side.filter(i -> table.get(i).unmarked() != null).limit(1).boxed())
            .toList();
    CatchRate rate =
        CatchRate.of(
            neighbours.stream()
                .map(i -> new CatchRate.Sample(requireNonNull(table.get(i).unmarked()), 1))
                .toList());
    return new CatchShare(
        end, 0, rate.perHour(), Map.of("rate " + neighbours, Math.sqrt(rate.variance())));
  }

  private static Passage result(
      Strata strata,
      List<CatchShare> shares,
      List<String> warnings,
      Passage.@Nullable FromRecords records) {
    Estimate total = strata.expand(shares);
    long caught = Math.round(shares.stream().mapToDouble(CatchShare::caught).sum());
    Passage.Steps unfilled = strata.steps(shares);
    double filledShare = 1 - unfilled.stratified() / total.value();
    if (filledShare > 0.25) {
      warnings.add(
          Text.whole(100 * filledShare) + "% of the estimate comes from catch that was filled in.");
    }
    List<Passage.StratumRow> rows = strata.rows(shares, warnings);
    warnings.add(NARROW);
    return new Passage(
        Text.code(Method.STRATIFIED),
        total.value(),
        total.standardError(),
        total.lower((double) caught),
        total.upper(),
        caught,
        shares.stream().mapToDouble(CatchShare::added).sum(),
        strata.released(),
        strata.recaptured(),
        List.copyOf(warnings),
        unfilled,
        rows,
        records);
  }

  private static List<Passage.Day> daily(Season season, Strata strata, List<CatchShare> shares) {
    Map<LocalDate, Long> observed =
        season
            .sets()
            .filter(Gear.Caught::counted)
            .collect(
                Collectors.groupingBy(
                    caught -> season.dayOf(caught.set().end()),
                    Collectors.summingLong(Gear.Caught::fish)));
    List<Passage.Day> days = new ArrayList<>();
    shares.stream()
        .collect(
            Collectors.groupingBy(
                share -> season.dayOf(share.end()), TreeMap::new, Collectors.toList()))
        .forEach(
            (date, ofDay) -> {
              Estimate day = strata.expand(ofDay);
              days.add(
                  new Passage.Day(
                      date,
                      observed.getOrDefault(date, 0L),
                      ofDay.stream().mapToDouble(CatchShare::fish).sum(),
                      day.value(),
                      day.value() - strata.steps(ofDay).stratified(),
                      day.lower(ofDay.stream().mapToDouble(CatchShare::caught).sum()),
                      day.upper()));
            });
    return days;
  }

  private static List<Passage.Effort> effort(Season season) {
    List<Passage.Effort> efforts = new ArrayList<>();
    season
        .timelines()
        .forEach(
            (trap, timeline) -> {
              ToDoubleFunction<Predicate<FishingPeriod>> hours =
                  which ->
                      timeline.stream()
                          .filter(which)
                          .mapToDouble(period -> hoursWithin(period, season))
                          .sum();
              if (hours.applyAsDouble(period -> period.state() != State.PULLED) > 0) {
                efforts.add(
                    new Passage.Effort(
                        trap,
                        hours.applyAsDouble(period -> period.state() == State.FISHING),
                        hours.applyAsDouble(
                            period ->
                                period.state() == State.FISHING
                                    && period.source() == FishingPeriod.Source.MEASURED),
                        hours.applyAsDouble(period -> period.state() == State.STOPPED),
                        hours.applyAsDouble(period -> period.state() == State.PULLED),
                        hours.applyAsDouble(period -> period.state() == State.UNKNOWN)));
              }
            });
    return efforts;
  }

  private static double hoursWithin(FishingPeriod period, Season season) {
    Instant start = Collections.max(List.of(period.start(), season.dates().start(season.zone())));
    Instant end = Collections.min(List.of(period.end(), season.dates().end(season.zone())));
    return Math.max(0, FishingPeriod.hoursBetween(start, end));
  }
}
