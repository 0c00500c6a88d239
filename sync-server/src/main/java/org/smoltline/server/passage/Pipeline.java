package org.smoltline.server.passage;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;
import org.smoltline.server.passage.expand.Expansion;
import org.smoltline.server.passage.expand.Expansions;
import org.smoltline.server.passage.expand.SecchiCurves;
import org.smoltline.server.passage.expand.Study;
import org.smoltline.server.passage.fill.GapFilling;
import org.smoltline.server.passage.recipe.Expand;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.Caveats;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Daylight;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Scope;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.passage.season.Weeks;

/** Runs a recipe on a site's records: select, fill, expand, extend and sum. */
public final class Pipeline {
  private final SiteRecords records;
  private final Dates dates;
  private final Notes notes = new Notes();
  private final List<Season> seasons = new ArrayList<>();

  private Pipeline(SiteRecords records, Dates dates) {
    this.records = records;
    this.dates = dates;
  }

  /** Refuses, with the reason and what would help, if the records cannot support the recipe. */
  public static Passage estimate(SiteRecords site, Selection selection, Recipe recipe) {
    Dates dates = Dates.of(selection, site.visits().values(), site.zone());
    return new Pipeline(Scope.of(site, dates, recipe), dates).run(selection.within(dates), recipe);
  }

  private Passage run(Selection selection, Recipe recipe) {
    Recipe.Join join = recipe.join();
    Check.that(
        records.visits().values().stream()
                .filter(visit -> dates.withMargin().hold(visit.time(), records.zone()))
                .map(Visit::time)
                .distinct()
                .count()
            > 1,
        "There is only one visit, so it is not known how long the trap fished. Record the visit at"
            + " which it was set, or widen the dates.");
    Expanded expanded;
    List<Passage.Overlap> overlap = List.of();
    if (join == null) {
      expanded = traps(selection, recipe, "");
    } else {
      List<String> others =
          (selection.traps().isEmpty() ? Scope.traps(records, dates) : selection.traps())
              .stream()
                  .filter(
                      trap ->
                          join.traps().stream().map(Text::key).noneMatch(Text.key(trap)::equals))
                  .toList();
      Check.that(!others.isEmpty(), "join.traps names every trap, which leaves no first gear.");
      TwoGears gears =
          new TwoGears(
              traps(selection.ofTraps(others), recipe, String.join(" and ", others)),
              traps(
                  selection.ofTraps(join.traps()),
                  recipe.ofSecondGear(),
                  String.join(" and ", join.traps())));
      expanded = gears.joined(join.on(), notes);
      overlap = gears.overlap();
    }
    List<Passing> parts = new Tails(recipe.extend(), seasons, notes).around(expanded.parts());
    Sums sums = new Sums(parts, recipe);
    return sums.passage(expanded, notes, sums.ofRecords(seasons, selection, overlap));
  }

  private Expanded traps(Selection selection, Recipe recipe, String gear) {
    List<Gear> gears =
        recipe.select().eachTrap()
            ? Season.of(records, selection, recipe, new Notes()).gearsInDates()
            : List.of();
    if (gears.size() < 2) {
      return together(selection, recipe, gear);
    }
    List<Expanded> each = new ArrayList<>();
    for (Gear one : gears) {
      try {
        each.add(together(selection.ofTraps(one.traps()), recipe, one.name()));
      } catch (BadInput refusal) {
        notes.warn(one.name() + " is left out. " + refusal.getMessage());
      }
    }
    Check.that(
        !each.isEmpty(), "No trap can be estimated alone. " + String.join(" ", notes.warnings()));
    notes.step("Each day's passage is the mean of the traps that have one.");
    Map<LocalDate, Long> traps =
        each.stream()
            .flatMap(one -> Passing.byDay(one.parts()).keySet().stream())
            .collect(groupingBy(day -> day, counting()));
    return Expanded.together(
        each,
        each.stream()
            .flatMap(one -> one.parts().stream())
            .map(part -> part.times(1.0 / traps.getOrDefault(part.day(), 1L)))
            .toList());
  }

  /** The selected traps as one, with their catches and recaptures added. */
  private Expanded together(Selection selection, Recipe recipe, String gear) {
    Notes own = gear.isEmpty() ? notes : notes.about(gear);
    Season season = Season.of(records, selection, recipe, own);
    List<CatchShare> shares = GapFilling.of(season, recipe, own);
    Caveats.of(season, recipe.fill()).forEach(own::warn);
    Check.that(
        shares.stream().anyMatch(share -> share.caught() > 0),
        ("No unmarked "
                + selection.sort()
                + season.species()
                + " were counted from "
                + dates
                + ". "
                + String.join(" ", own.warnings()))
            .strip());

    Expand expand = recipe.expand();
    Study study =
        new Study(
            shares,
            Expansions.usable(season.trials(), expand),
            dates,
            season.zone(),
            weeks(shares, season),
            expand.strataFrom().stream().map(Pipeline::firstDay).distinct().sorted().toList(),
            () -> covariates(season),
            null,
            expand.seed() + gear.hashCode());
    Expansion expansion =
        Expansions.of(
            study,
            expand,
            () ->
                new SecchiCurves(
                    season.river(Parameter.SECCHI_DEPTH),
                    Daylight.of(recipe.fill(), season.zone(), true, own)),
            own);
    Expanded expanded =
        Expanded.of(study, season.trials(), expansion, season.sorting()::stagesOn, gear);
    seasons.add(season);
    return expanded;
  }

  private static List<LocalDate> weeks(List<CatchShare> shares, Season season) {
    return shares.stream()
        .map(share -> Weeks.monday(season.dayOf(share.end())))
        .distinct()
        .sorted()
        .toList();
  }

  private static LocalDate firstDay(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new BadInput(
          "expand.strataFrom " + Text.quote(text) + " is not a date like 2024-01-31", e);
    }
  }

  private static List<Study.Covariate> covariates(Season season) {
    BiFunction<String, Function<LocalDate, Optional<Double>>, Study.Covariate> daily =
        (name, ofDay) ->
            new Study.Covariate(name, trial -> ofDay.apply(season.dayOf(trial.time())), ofDay);
    DailySeries flow = season.river(Parameter.DISCHARGE);
    DailySeries lengths = season.forkLengthsMm();
    return List.of(
        daily.apply(Study.LOG_FLOW, day -> flow.on(day).filter(m3s -> m3s > 0).map(Math::log)),
        new Study.Covariate(
            "length", trial -> Optional.ofNullable(trial.forkLengthMm()), lengths::on),
        daily.apply("temperature", season.river(Parameter.WATER_TEMPERATURE)::on),
        daily.apply("turbidity", season.river(Parameter.TURBIDITY)::on));
  }
}
