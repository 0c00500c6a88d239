package org.smoltline.server.passage;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.records.Parameter;
import org.smoltline.server.passage.expand.Pool;
import org.smoltline.server.passage.expand.RunTiming;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.LifeStages;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Part;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.passage.season.Weeks;

/** The last step: passage by day, week, run, stage and season. Each sum has all its covariances. */
final class Sums {

  private final List<Passing> whole;
  private final Part part;
  private final List<Passing> parts;
  private final Recipe recipe;
  private final Amount fish;
  private final Estimate total;

  /** Sums one part of the whole. */
  Sums(List<Passing> whole, Part part, Recipe recipe) {
    this.whole = whole;
    this.part = part;
    this.recipe = recipe;
    parts = Passing.of(whole, part);
    fish = Passing.total(parts).summed();
    total = fish.estimate();
    Check.that(
        total.value() != 0 || part.equals(Part.WHOLE),
        "No fish of that run and stage were counted in these dates.");
    Check.that(
        total.value() > 0 && Double.isFinite(total.logNormal(0).upper()),
        "The fitted efficiency is so uncertain, or so near zero, on some days that passage has no"
            + " bound. Release trials in those conditions, or choose a simpler method.");
  }

  List<Passing> parts() {
    return parts;
  }

  double filledShare() {
    return Math.max(0, 1 - fromCounted(parts) / total.value());
  }

  Passage passage(
      Expanded expanded,
      List<EfficiencyTrial> trials,
      Standing standing,
      Notes notes,
      Passage.@Nullable FromRecords records,
      @Nullable List<Passage.TableRow> perStratum) {
    double caught = Passing.sum(parts, CatchShare::caught);
    List<EfficiencyTrial> used = trials.stream().filter(EfficiencyTrial::used).toList();
    List<EfficiencyTrial> own = used.stream().filter(trial -> !trial.borrowed()).toList();
    Pool pooled = new Pool(own.isEmpty() ? used : own);
    Passage.Sum limits = sum(parts);
    return new Passage(
        recipe.name(),
        total.value(),
        total.standardError(),
        limits.lower(),
        limits.upper(),
        Math.round(caught),
        Passing.sum(parts, share -> share.added().value()),
        released(used),
        recaptured(used),
        notes.warnings(),
        notes.steps(),
        recipe,
        filledShare(),
        own.isEmpty() && !used.isEmpty() ? null : total.value() + released(own),
        total.normal(caught),
        total.logNormal(caught),
        new Passage.Unfilled(
            used.isEmpty()
                ? null
                : Passing.sum(parts, share -> share.fullCone() / share.cover()) * pooled.perFish(),
            fromCounted(parts)),
        expanded.strata(part),
        expanded.terms(),
        trials,
        expanded
            .sampled()
            .map(
                sampled ->
                    new Passage.Sampling(
                        sampled.convergence().ess(),
                        sampled.convergence().rhat(),
                        Draws.mean(fish.draws()),
                        sampled.timing()))
            .orElse(null),
        records,
        standing,
        released(own),
        recaptured(own),
        caught > 0 ? Passing.sum(parts, CatchShare::fullCone) / caught : 1,
        perStratum);
  }

  Passage.FromRecords ofRecords(
      List<Season> seasons, Selection selection, List<Passage.Overlap> overlap) {
    Season season = seasons.get(0);
    List<Passage.Day> daily = daily(season);
    return new Passage.FromRecords(
        season.records().site(),
        season.species(),
        selection.origin(),
        selection.run(),
        selection.stage(),
        season.dates().from(),
        season.dates().to(),
        season.zone(),
        seasons.stream().flatMap(each -> Effort.of(each).stream()).toList(),
        daily,
        weekly(),
        table(
            seasons.stream()
                .flatMap(each -> each.sorting().stages().stream())
                .sorted(LifeStages.ORDER),
            Part.of(selection).stage(),
            Part.of(selection)::ofStage,
            Passage.Stage::new),
        RunTiming.PERCENTS.stream()
            .map(
                percent ->
                    new Passage.Timing(
                        percent,
                        daily.stream()
                            .filter(day -> day.cumulative() >= percent / 100.0)
                            .findFirst()
                            .orElseThrow()
                            .date()))
            .toList(),
        overlap,
        table(
            seasons.stream().flatMap(each -> each.sorting().runs().stream()).sorted(),
            Part.of(selection).run(),
            Part.of(selection)::ofRun,
            Passage.Run::new));
  }

  /** Some of the season's fish. Its lower limit is not under those that were in hand. */
  Passage.Sum sum(List<Passing> some) {
    Amount passed = Passing.total(some).summed();
    Estimate.Limits limits =
        limits(
            passed,
            Math.max(
                Passing.sum(some, CatchShare::caught),
                (double) Math.round(Passing.sum(some, CatchShare::counted))));
    return new Passage.Sum(
        passed.value(), passed.estimate().standardError(), limits.lower(), limits.upper());
  }

  private List<Passage.Day> daily(Season season) {
    Map<LocalDate, Double> flow = season.river(Parameter.DISCHARGE).known();
    List<Passage.Day> days = new ArrayList<>();
    double passed = 0;
    for (Map.Entry<LocalDate, List<Passing>> entry : Passing.byDay(parts).entrySet()) {
      List<Passing> ofDay = entry.getValue();
      Passage.Sum day = sum(ofDay);
      double caught = Passing.sum(ofDay, share -> share.fish().value());
      passed += day.estimate();
      days.add(
          new Passage.Day(
              entry.getKey(),
              Math.round(Passing.sum(ofDay, CatchShare::counted)),
              caught,
              day.estimate(),
              day.se(),
              Math.max(0, day.estimate() - fromCounted(ofDay)),
              day.lower(),
              day.upper(),
              passed / total.value(),
              caught > 0 && day.estimate() > 0 ? caught / day.estimate() : null,
              flow.get(entry.getKey())));
    }
    return days;
  }

  private List<Passage.Week> weekly() {
    return parts.stream()
        .collect(groupingBy(each -> Weeks.monday(each.day()), TreeMap::new, toList()))
        .entrySet()
        .stream()
        .map(
            week ->
                new Passage.Week(
                    Weeks.number(week.getKey()),
                    week.getKey(),
                    Math.round(Passing.sum(week.getValue(), CatchShare::counted)),
                    sum(week.getValue())))
        .toList();
  }

  private interface Row<T> {
    T of(String label, Passage.Sum sum, long caught);
  }

  /** Each row is shared out of the whole just as it would be if it were asked for alone. */
  private <T> List<T> table(
      Stream<String> labels, @Nullable String only, Function<String, Part> partOf, Row<T> row) {
    List<T> rows = new ArrayList<>();
    for (String label :
        labels.distinct().filter(each -> only == null || only.equals(each)).toList()) {
      List<Passing> some = Passing.of(whole, partOf.apply(label));
      Passage.Sum sum = sum(some);
      if (sum.estimate() > 0) {
        rows.add(row.of(label, sum, Math.round(Passing.sum(some, CatchShare::caught))));
      }
    }
    return rows;
  }

  private Estimate.Limits limits(Amount some, double caught) {
    return switch (recipe.interval()) {
      case NORMAL -> some.estimate().normal(caught);
      case LOG_NORMAL -> some.estimate().logNormal(caught);
      case POSTERIOR ->
          some.sampled() ? some.percentiles(caught) : some.estimate().logNormal(caught);
    };
  }

  private static long released(List<EfficiencyTrial> trials) {
    return trials.stream().mapToLong(EfficiencyTrial::released).sum();
  }

  private static long recaptured(List<EfficiencyTrial> trials) {
    return trials.stream().mapToLong(EfficiencyTrial::recaptured).sum();
  }

  private static double fromCounted(List<Passing> parts) {
    return parts.stream().mapToDouble(Passing::fromCounted).sum();
  }
}
