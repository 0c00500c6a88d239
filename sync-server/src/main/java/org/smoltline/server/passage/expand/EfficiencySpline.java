package org.smoltline.server.passage.expand;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.smoltline.input.Text;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.BSpline;
import org.smoltline.server.passage.numbers.Glm;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;

/** campR's efficiency: a constant, or with ten trial dates a logistic B-spline of the date. */
final class EfficiencySpline {
  private static final int FEWEST_DATES = 10;
  private static final int MOST_DF = 4;
  private static final double AIC_GAIN = 2;
  private static final double WILDEST_RESIDUAL = 8;

  private EfficiencySpline() {}

  static Expansion of(Study study, Notes notes) {
    NavigableMap<Long, Pool> days = new TreeMap<>();
    study
        .trials()
        .forEach(trial -> days.merge(dayOf(trial, study), new Pool(List.of(trial)), Pool::with));
    if (days.size() < FEWEST_DATES) {
      Pool all = new Pool(study.trials());
      double p = 1 / all.perFish();
      notes.step(
          "With fewer than 10 trial dates, efficiency is a constant " + Notes.percent(p) + ".");
      Amount perFish = Amount.of(p, "efficiency", p * (1 - p) / all.released()).inverse();
      return Expansion.constant(new Expansion.Factor(perFish, 0, 0), study.trials());
    }

    double[] places = days.keySet().stream().mapToDouble(Long::doubleValue).toArray();
    DoubleFunction<double[]> basis = day -> new double[] {1};
    Glm best = fit(days, basis).orElseThrow(LogitEfficiency::allRecaptured);
    for (int df = 3; df <= MOST_DF; df++) {
      DoubleFunction<double[]> wider = BSpline.atQuantiles(places, df)::at;
      Glm tried = fit(days, wider).orElse(null);
      if (tried == null || tried.aic(1) > best.aic(1) - AIC_GAIN) {
        break;
      }
      best = tried;
      basis = wider;
    }
    notes.step(
        "Efficiency is a curve with "
            + Text.count(best.coefficients().getDimension(), "coefficient")
            + " through "
            + days.size()
            + " trial dates, and its mean outside them.");
    double dispersion =
        best.dispersionOf(
            Arrays.stream(best.residuals().toArray())
                .filter(each -> Math.abs(each) <= WILDEST_RESIDUAL)
                .toArray());
    Map<Long, Amount> fitted = new TreeMap<>();
    for (long day = days.firstKey(); day <= days.lastKey(); day++) {
      Amount logit = best.predict("efficiency", dispersion, basis.apply((double) day));
      double p = 1 / (1 + Math.exp(-logit.value()));
      fitted.put(day, logit.transformed(p, p * (1 - p)));
    }
    Amount mean = Amount.sum(fitted.values().stream()).times(1.0 / fitted.size());
    // Like campR, it leaves out the sampling error of the counted catch.
    return new Expansion(
        share ->
            new Expansion.Factor(
                fitted.getOrDefault(study.dayOf(share.end()).toEpochDay(), mean).inverse(), 0, 0),
        List.of(study.trials()),
        List.of());
  }

  /** The mean time of its recaptures. */
  private static long dayOf(EfficiencyTrial trial, Study study) {
    double seconds =
        trial.recaptures().entrySet().stream()
            .mapToDouble(
                each ->
                    (double) Duration.between(trial.time(), each.getKey()).toSeconds()
                        * each.getValue())
            .sum();
    return study
        .dayOf(trial.time().plusSeconds((long) (seconds / Math.max(1, trial.recaptured()))))
        .toEpochDay();
  }

  private static Optional<Glm> fit(Map<Long, Pool> days, DoubleFunction<double[]> basis) {
    return Glm.fit(
        Glm.Family.BINOMIAL,
        days.entrySet().stream()
            .map(
                day ->
                    Glm.row(
                        day.getValue().recaptured(),
                        day.getValue().released(),
                        basis.apply((double) day.getKey())))
            .toList());
  }
}
