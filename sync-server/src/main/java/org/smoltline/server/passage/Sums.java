package org.smoltline.server.passage;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.server.passage.expand.Expansion;
import org.smoltline.server.passage.expand.RunTiming;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.passage.season.Weeks;

/** The last step: passage by day, week, stage and season. Each sum has all its covariances. */
final class Sums {
  private static final double MUCH_FILLED = 0.25;

  private final List<Passing> parts;
  private final Recipe recipe;
  private final Amount whole;
  private final Estimate total;

  Sums(List<Passing> parts, Recipe recipe) {
    this.parts = parts;
    this.recipe = recipe;
    whole = Passing.total(parts);
    total = whole.estimate();
    Check.that(
        total.value() > 0 && Double.isFinite(total.logNormal(0).upper()),
        "The fitted efficiency is so uncertain, or so near zero, on some days that passage has no"
            + " bound. Release trials in those conditions, or choose a simpler method.");
  }

  Passage passage(Expanded expanded, Notes notes, Passage.@Nullable FromRecords records) {
    double caught = Passing.sum(parts, CatchShare::caught);
    double unfilled = fromCounted(parts);
    double filledShare = Math.max(0, 1 - unfilled / total.value());
    if (filledShare > MUCH_FILLED) {
      notes.warn(
          Text.whole(100 * filledShare) + "% of the estimate comes from catch that was filled in.");
    }
    List<EfficiencyTrial> used = expanded.trials().stream().filter(EfficiencyTrial::used).toList();
    long released = used.stream().mapToLong(EfficiencyTrial::released).sum();
    long recaptured = used.stream().mapToLong(EfficiencyTrial::recaptured).sum();
    Estimate.Limits limits = limits(whole, caught);
    Expansion.Sampled sampled = expanded.sampled();
    boolean borrowed =
        recipe.expand().trialSpecies() != null
            || (records != null
                && !used.stream()
                    .allMatch(
                        trial ->
                            new Dates(records.from(), records.to())
                                .hold(trial.time(), records.zone())));
    return new Passage(
        recipe.name(),
        total.value(),
        total.standardError(),
        limits.lower(),
        limits.upper(),
        Math.round(caught),
        Passing.sum(parts, share -> share.added().value()),
        released,
        recaptured,
        notes.warnings(),
        notes.steps(),
        recipe,
        filledShare,
        borrowed ? null : total.value() + released,
        total.normal(caught),
        total.logNormal(caught),
        new Passage.Unfilled(
            used.isEmpty() ? null : caught * (released + 1) / (recaptured + 1), unfilled),
        expanded.strata(),
        expanded.terms(),
        expanded.trials(),
        sampled == null
            ? null
            : new Passage.Sampling(
                sampled.convergence().ess(),
                sampled.convergence().rhat(),
                Draws.mean(whole.draws()),
                sampled.timing()),
        records);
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
        stages(),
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
        overlap);
  }

  private List<Passage.Day> daily(Season season) {
    Map<LocalDate, Double> flow = season.river(Parameter.DISCHARGE).known();
    List<Passage.Day> days = new ArrayList<>();
    double passed = 0;
    for (Map.Entry<LocalDate, List<Passing>> entry : Passing.byDay(parts).entrySet()) {
      List<Passing> ofDay = entry.getValue();
      Amount fish = Passing.total(ofDay);
      Estimate day = fish.estimate();
      Estimate.Limits limits = limits(fish, Passing.sum(ofDay, CatchShare::caught));
      double caught = Passing.sum(ofDay, share -> share.fish().value());
      passed += day.value();
      days.add(
          new Passage.Day(
              entry.getKey(),
              Math.round(Passing.sum(ofDay, CatchShare::counted)),
              caught,
              day.value(),
              day.standardError(),
              Math.max(0, day.value() - fromCounted(ofDay)),
              limits.lower(),
              limits.upper(),
              passed / total.value(),
              caught > 0 && day.value() > 0 ? caught / day.value() : null,
              flow.get(entry.getKey())));
    }
    return days;
  }

  private List<Passage.Week> weekly() {
    return parts.stream()
        .collect(groupingBy(part -> Weeks.monday(part.day()), TreeMap::new, toList()))
        .entrySet()
        .stream()
        .map(
            week ->
                new Passage.Week(
                    Weeks.number(week.getKey()),
                    week.getKey(),
                    Math.round(Passing.sum(week.getValue(), CatchShare::counted)),
                    sum(
                        Passing.total(week.getValue()),
                        Passing.sum(week.getValue(), CatchShare::caught))))
        .toList();
  }

  private List<Passage.Stage> stages() {
    Map<String, List<Amount>> byStage = new TreeMap<>();
    for (Passing part : parts) {
      part.stages()
          .forEach(
              (stage, share) ->
                  byStage
                      .computeIfAbsent(stage, unused -> new ArrayList<>())
                      .add(
                          part.fish()
                              .times(share.value())
                              .plus(share.transformed(0, part.fish().value()))));
    }
    return byStage.entrySet().stream()
        .map(
            stage ->
                new Passage.Stage(stage.getKey(), sum(Amount.sum(stage.getValue().stream()), 0)))
        .toList();
  }

  private Passage.Sum sum(Amount fish, double caught) {
    Estimate.Limits limits = limits(fish, caught);
    return new Passage.Sum(
        fish.value(), fish.estimate().standardError(), limits.lower(), limits.upper());
  }

  private Estimate.Limits limits(Amount fish, double caught) {
    return switch (recipe.interval()) {
      case NORMAL -> fish.estimate().normal(caught);
      case LOG_NORMAL -> fish.estimate().logNormal(caught);
      case POSTERIOR ->
          fish.sampled() ? fish.percentiles(caught) : fish.estimate().logNormal(caught);
    };
  }

  private static double fromCounted(List<Passing> parts) {
    return parts.stream().mapToDouble(Passing::fromCounted).sum();
  }
}
