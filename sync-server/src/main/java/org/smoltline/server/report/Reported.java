package org.smoltline.server.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Parameter;
import org.smoltline.records.Programme;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Units;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.Pipeline;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Scope;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.passage.season.Span;
import org.smoltline.server.passage.years.SeasonYears;
import org.smoltline.server.passage.years.YearOfTrapping;
import org.smoltline.server.recipes.RecipeText;

/** The season that is reported on, and the ways in which its sections look at it. */
final class Reported {
  /** Reads a season's fish and hours without needing a trial. */
  private static final List<String> NO_TRIALS =
      List.of("expand.method=given", "expand.efficiency=1");

  /** Dates that leave out more of their year's catch than this are only part of a season. */
  private static final double MOST_LEFT_OUT = 0.05;

  final ReportSource source;
  final Recipe recipe;
  final Selection selection;
  final Season season;
  final SeasonYears years;
  final Attempt passage;
  private final Map<String, Boolean> isSpecies = new ConcurrentHashMap<>();
  private @Nullable List<YearOfTrapping> earlier;

  /** An estimate, or why there is none. */
  record Attempt(Optional<Passage> made, String refusal) {

    /** Empty if there is no estimate. */
    String standing() {
      return made.map(passage -> passage.standing().words()).orElse("");
    }

    List<Passage.Day> days() {
      return made.map(Passage::records).map(Passage.FromRecords::daily).orElse(List.of());
    }

    NavigableMap<LocalDate, Double> daily() {
      return days().stream()
          .collect(toMap(Passage.Day::date, Passage.Day::estimate, Double::sum, TreeMap::new));
    }
  }

  Reported(ReportSource source, Selection asked, Recipe recipe) {
    this.source = source;
    this.recipe = recipe;
    SiteRecords records = source.records();
    Dates dates = Dates.of(asked, records.visits().values(), records.zone());
    passage = attempt(() -> Pipeline.estimate(records, asked, recipe));
    String species =
        passage
            .made
            .map(Passage::records)
            .map(Passage.FromRecords::species)
            .or(() -> Optional.ofNullable(asked.species()))
            .orElseGet(() -> commonest(records, dates));
    selection =
        new Selection(
            species,
            asked.origin(),
            dates.from(),
            dates.to(),
            asked.traps(),
            asked.run(),
            asked.stage());
    season = seasonOf(selection);
    years = SeasonYears.of(records, selection);
  }

  /** The day that says which year these dates are of: the middle of their trapping. */
  LocalDate middle() {
    Dates trapped = trapped();
    return trapped.from().plusDays(ChronoUnit.DAYS.between(trapped.from(), trapped.to()) / 2);
  }

  /** The estimates of all the earlier years, latest first. */
  List<YearOfTrapping> earlier() {
    if (earlier == null) {
      earlier = YearOfTrapping.before(middle(), years, source.records(), selection, recipe);
    }
    return earlier;
  }

  /** Whether the dates hold nearly all of the species' catch of their year. */
  boolean coversItsSeason() {
    Dates year = years.holding(middle());
    SiteRecords records = source.records();
    double inside = 0;
    double outside = 0;
    for (Catch row : records.catches()) {
      if (row.release() == null
          && records.visits().containsKey(row.visit())
          && isSpecies(row.species())
          && (selection.run() == null || selection.run().equalsIgnoreCase(row.run()))
          && (selection.stage() == null || selection.stage().equalsIgnoreCase(row.stage()))) {
        LocalDate day = dayOf(row);
        inside += season.dates().hold(day) ? row.count() : 0;
        outside += year.hold(day) && !season.dates().hold(day) ? row.count() : 0;
      }
    }
    return outside <= MOST_LEFT_OUT * (inside + outside);
  }

  /** Whether its estimate is of a whole run. */
  boolean whole() {
    return passage.made.filter(made -> made.standing().comparable()).isPresent()
        && coversItsSeason();
  }

  /** The hours that the traps fished on a day, added together. */
  double hoursFished(LocalDate day) {
    Dates one = new Dates(day, day);
    Span span = new Span(one.start(season.zone()), one.end(season.zone()));
    return season.timelines().values().stream()
        .flatMap(List::stream)
        .filter(period -> period.state() == FishingPeriod.State.FISHING)
        .mapToDouble(period -> span.hoursWith(Span.of(period)))
        .sum();
  }

  /** The usable trials of every year up to the end of these dates. */
  List<EfficiencyTrial> trialsOfAllYears() {
    Recipe allYears =
        RecipeText.changed(
            Recipe.DEFAULT,
            List.of(
                "expand.trialsFrom=" + Dates.ALWAYS.from(),
                "expand.trialsTo=" + season.dates().to()));
    try {
      return Pipeline.trials(source.records(), selection, allYears).stream()
          .filter(EfficiencyTrial::used)
          .toList();
    } catch (BadInput noTrials) {
      return List.of();
    }
  }

  /** Of other fish or another season, whose trials' influence the report does not show. */
  static Attempt estimate(SiteRecords records, Selection selection, Recipe recipe) {
    return attempt(() -> Pipeline.estimateWithoutInfluence(records, selection, recipe));
  }

  private static Attempt attempt(Supplier<Passage> estimate) {
    try {
      return new Attempt(Optional.of(estimate.get()), "");
    } catch (BadInput refusal) {
      return new Attempt(Optional.empty(), String.valueOf(refusal.getMessage()));
    }
  }

  Season seasonOf(Selection which) {
    Recipe plain =
        RecipeText.changed(
            new Recipe(
                "plain",
                recipe.select(),
                Recipe.DEFAULT.fill(),
                Recipe.DEFAULT.expand(),
                Recipe.DEFAULT.extend(),
                null,
                recipe.interval()),
            NO_TRIALS);
    Dates dates = Dates.of(which, source.records().visits().values(), source.records().zone());
    return Season.of(Scope.of(source.records(), dates, plain), which, plain, new Notes());
  }

  /** Like "natural fry Chinook salmon". */
  String fish() {
    return selection.sort() + season.species();
  }

  boolean isSpecies(String name) {
    return isSpecies.computeIfAbsent(
        name, each -> Text.key(each).equals(Text.key(season.species())));
  }

  /** Every species' rows at the selected traps, recaptures too. */
  Stream<Catch> catches() {
    return season.records().catches().stream().filter(row -> season.dates().hold(dayOf(row)));
  }

  LocalDate dayOf(Catch row) {
    return season.dayOf(requireNonNull(source.records().visits().get(row.visit())).time());
  }

  /** From the first visit in the dates to the last. */
  Dates trapped() {
    List<LocalDate> days =
        season.records().visits().values().stream()
            .map(visit -> season.dayOf(visit.time()))
            .filter(season.dates()::hold)
            .sorted()
            .toList();
    return new Dates(days.get(0), days.get(days.size() - 1));
  }

  /** Over all years, in the unit that is shown. */
  DailySeries river(Parameter parameter) {
    NavigableMap<LocalDate, Double> days =
        new TreeMap<>(DailySeries.of(source.records(), parameter).known());
    days.replaceAll((day, value) -> shown(parameter, value));
    return new DailySeries(days);
  }

  /** The discharge in a trial's own record, or else its day's; in the unit that is shown. */
  Optional<Double> flowOf(EfficiencyTrial trial, DailySeries daily) {
    return Optional.ofNullable(trial.dischargeM3s())
        .map(m3s -> shown(Parameter.DISCHARGE, m3s))
        .or(() -> daily.on(season.dayOf(trial.time())));
  }

  double shown(Parameter parameter, double stored) {
    return Units.shown(parameter, stored, usUnits());
  }

  /** Like "Discharge, m³/s". */
  String title(String name, Parameter parameter) {
    return name + ", " + Units.name(parameter, usUnits());
  }

  /** Like "2024" or "2023–24". */
  static String label(Dates dates) {
    return YearOfTrapping.label(dates);
  }

  private boolean usUnits() {
    return source.programme().units() == Programme.Units.US;
  }

  private static String commonest(SiteRecords records, Dates dates) {
    return records.catches().stream()
        .filter(
            row ->
                records.visits().containsKey(row.visit())
                    && dates.hold(
                        requireNonNull(records.visits().get(row.visit())).time(), records.zone()))
        .collect(groupingBy(Catch::species, TreeMap::new, Collectors.summingLong(Catch::count)))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("fish");
  }
}
