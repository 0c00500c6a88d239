package org.smoltline.server.passage.expand;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.server.passage.auto.EfficiencyModel;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.recipe.Expand;
import org.smoltline.server.passage.sampling.Posterior;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;

/** Puts a study into {@link EfficiencyModel}, and says what the model made of it. */
final class AutoEfficiency {
  private static final double LIKELY = 0.5;

  private final Study study;
  private final Notes notes;
  private final List<LocalDate> days;
  private final List<AutoTerm> terms;

  /** Each day's trials, dated by the check that found most of their recaptures. */
  private final NavigableMap<LocalDate, List<EfficiencyTrial>> trials;

  private AutoEfficiency(Study study, Expand expand, Notes notes) {
    this.study = study;
    this.notes = notes;
    days = study.days();
    List<EfficiencyTrial> dated =
        study.trials().stream()
            .map(trial -> trial.movedBy(Duration.between(trial.time(), passed(trial))))
            .toList();
    trials =
        dated.stream()
            .collect(groupingBy(trial -> study.dayOf(trial.time()), TreeMap::new, toList()));
    terms = AutoTerm.of(study.with(dated), expand.covariates(), notes);
  }

  static Expansion of(Study study, Expand expand, Notes notes) {
    return new AutoEfficiency(study, expand, notes).fitted();
  }

  private Expansion fitted() {
    List<LocalDate> trialDays = List.copyOf(trials.keySet());
    List<Long> seasons =
        Stream.concat(Stream.of(0L), trialDays.stream().map(this::yearsAway)).distinct().toList();
    Map<LocalDate, Double> fish =
        study.shares().stream()
            .collect(
                groupingBy(
                    share -> study.dayOf(share.end()),
                    Collectors.summingDouble(share -> share.fish().value())));
    List<EfficiencyModel.Trial> pooled = new ArrayList<>();
    trials.forEach(
        (day, ofDay) ->
            pooled.add(
                new EfficiencyModel.Trial(
                    seasons.indexOf(yearsAway(day)),
                    along(day),
                    terms.stream().map(term -> term.ofTrial().apply(ofDay.get(0))).toList(),
                    new Pool(ofDay).released(),
                    new Pool(ofDay).recaptured())));
    EfficiencyModel model =
        new EfficiencyModel(
            terms.stream().map(AutoTerm::prior).toList(),
            days.stream()
                .map(
                    day ->
                        new EfficiencyModel.Day(
                            along(day),
                            terms.stream().map(term -> term.ofDay().apply(day)).toList(),
                            fish.getOrDefault(day, 0.0),
                            trialDays.indexOf(day)))
                .toList(),
            pooled);
    Posterior posterior = model.sample(study.seed());
    explain(posterior, seasons.size() - 1);
    List<Expansion.Factor> factors =
        model.perFish(posterior).stream()
            .map(perFish -> Expansion.Factor.binomial(perFish, 1, 0))
            .toList();
    return new Expansion(
        share -> factors.get(Study.indexIn(days, study.dayOf(share.end()))),
        List.of(study.trials()),
        IntStream.rangeClosed(0, terms.size())
            .mapToObj(
                k ->
                    Expansion.Term.ofDraws(
                        k == 0 ? "intercept" : terms.get(k - 1).prior().name(),
                        posterior.column(days.size() + k)))
            .toList(),
        new Expansion.Sampled(posterior.convergence(), List.of(), List.of(), List.of()));
  }

  private void explain(Posterior posterior, int otherSeasons) {
    long own =
        study.trials().stream()
            .filter(trial -> study.dates().hold(trial.time(), study.zone()))
            .count();
    long borrowed = study.trials().size() - own;
    notes.step(
        "Efficiency is fitted to "
            + Text.count(own, "trial")
            + " of these dates"
            + (borrowed == 0
                ? "."
                : ". They are few, so "
                    + borrowed
                    + " from other dates help"
                    + (otherSeasons == 0
                        ? "."
                        : ", and each of "
                            + Text.count(otherSeasons, "other season")
                            + " has a level of its own.")));
    if (terms.isEmpty()) {
      notes.step("No covariate is known for most of the trials and days, so none is used.");
    }
    for (int k = 0; k < terms.size(); k++) {
      double chance =
          Arrays.stream(posterior.column(days.size() + 1 + k))
              .map(slope -> slope == 0 ? 0 : 1)
              .average()
              .orElse(0);
      notes.step(
          "The chance that efficiency follows "
              + terms.get(k).prior().name()
              + " is "
              + Text.whole(100 * chance)
              + "%, and it is given that weight.");
      if (chance > LIKELY) {
        terms
            .get(k)
            .predictor()
            .warnOfExtrapolation(
                study.with(trials.values().stream().flatMap(List::stream).toList()), notes);
      }
    }
    int first = days.size() + terms.size() + 1;
    notes.step(
        "Besides, its odds vary by about "
            + Text.whole(100 * Draws.quantile(posterior.column(first), 0.5))
            + "% from day to day, and drift by about "
            + Text.whole(100 * Draws.quantile(posterior.column(first + 1), 0.5))
            + "% over the season. Both are in the interval.");
    if (own == 0) {
      notes.warn("No trial is from these dates, so efficiency comes wholly from others.");
    } else if (trials.size() < 5) {
      notes.warn(
          "With trials on only "
              + Text.count(trials.size(), "day")
              + ", the interval rests on how much efficiency varies at other traps. Release more"
              + " groups.");
    }
  }

  /** The check by which half of the recaptures were in. */
  private Instant passed(EfficiencyTrial trial) {
    long seen = 0;
    for (Map.Entry<Instant, Long> check : new TreeMap<>(trial.recaptures()).entrySet()) {
      seen += check.getValue();
      if (seen > 2 && 2 * seen >= trial.recaptured()) {
        return check.getKey();
      }
    }
    return study.firstCheckAfter(trial);
  }

  private double along(LocalDate day) {
    return (double) ChronoUnit.DAYS.between(days.get(0), day)
        / Math.max(1, ChronoUnit.DAYS.between(days.get(0), days.get(days.size() - 1)));
  }

  private long yearsAway(LocalDate day) {
    return study.dates().withMargin().hold(day)
        ? 0
        : Math.round(ChronoUnit.DAYS.between(days.get(days.size() / 2), day) / 365.25);
  }
}
