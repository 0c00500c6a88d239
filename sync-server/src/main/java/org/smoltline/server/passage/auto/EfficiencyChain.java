package org.smoltline.server.passage.auto;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.server.passage.numbers.Banded;
import org.smoltline.server.passage.sampling.Chain;
import org.smoltline.server.passage.sampling.Gammas;
import org.smoltline.server.passage.sampling.Step;

/**
 * Samples {@link EfficiencyModel} by Metropolis steps. The days' own efficiencies integrate out.
 */
final class EfficiencyChain implements Chain {
  private static final int KNOTS = 13;
  private static final double KNOT_CORRELATION = 0.7;

  // The priors, on the logit scale. Each SD is log-normal, about its usual value.
  private static final double USUAL_LOGIT = -3;
  private static final double LOGIT_SD = 2.5;
  private static final double USUAL_DAILY_SD = 0.25;
  private static final double USUAL_DRIFT_SD = 0.1;
  private static final double USUAL_SEASON_SD = 0.35;
  private static final double MOST_SD = 1.3;

  private final EfficiencyModel model;
  private final SplittableRandom random;
  private final TrialLikelihood trials;
  private final double[][] dayColumns;

  /** The intercept, the slopes, the drift's knots, then each borrowed season's difference. */
  private final double[] effects;

  private final int firstKnot;
  private final int firstSeason;
  private final List<Step> steps;
  private final Step dailyStep;
  private final Step driftStep;
  private double driftSd = USUAL_DRIFT_SD;
  private double seasonSd = USUAL_SEASON_SD;

  EfficiencyChain(EfficiencyModel model, SplittableRandom random) {
    this.model = model;
    this.random = random;
    firstKnot = 1 + model.terms().size();
    firstSeason = firstKnot + KNOTS;
    effects =
        new double
            [firstSeason
                + model.trials().stream().mapToInt(EfficiencyModel.Trial::season).max().orElse(0)];
    trials =
        new TrialLikelihood(
            model.trials(),
            trial -> row(trial.season(), trial.along(), trial.covariates()),
            USUAL_DAILY_SD);
    dayColumns =
        model.days().stream()
            .map(day -> row(0, day.along(), day.covariates()))
            .toArray(double[][]::new);
    steps = Stream.generate(() -> new Step(random, 0.3)).limit(effects.length).toList();
    dailyStep = new Step(random, 0.5);
    driftStep = new Step(random, 0.5);
    effects[0] = trials.pooledLogit() + 0.5 * random.nextGaussian();
    Arrays.setAll(effects, k -> k < firstKnot ? effects[k] : 0.1 * random.nextGaussian());
    trials.gainOf(effects, trials.dailySd(), driftSd);
    trials.accept();
  }

  @Override
  public void sweep(boolean tuning) {
    for (int k = 0; k < effects.length; k++) {
      boolean slope = k > 0 && k < firstKnot;
      if (slope) {
        redrawFromPrior(k);
      }
      if (!slope || effects[k] != 0) {
        walk(k, tuning);
      }
    }
    shiftLevel();
    double daily = trials.dailySd() * Math.exp(dailyStep.next());
    if (dailyStep.accepts(
        trials.gainOf(effects, daily, driftSd)
            + logPriorOfSd(daily, USUAL_DAILY_SD, 0.6)
            - logPriorOfSd(trials.dailySd(), USUAL_DAILY_SD, 0.6),
        tuning)) {
      trials.accept();
    }
    stretchDrift(tuning);
    if (effects.length > firstSeason) {
      double old = seasonSd;
      double before = logPrior();
      seasonSd *= Math.exp(0.5 * random.nextGaussian());
      seasonSd = Step.accepts(logPrior() - before, random) ? seasonSd : old;
    }
  }

  /**
   * A fish in the trap is likelier to have come on a day of high efficiency, so the day's beta
   * gains one success. Without that, 1 / p would be too high on average by the daily variance.
   */
  @Override
  public double[] draw() {
    int days = dayColumns.length;
    double[] draw = new double[2 * days + firstKnot + 3];
    double[] logits =
        Arrays.stream(dayColumns).mapToDouble(row -> Banded.dot(row, effects)).toArray();
    double spread = trials.dailySd() * trials.dailySd();
    for (int d = 0; d < days; d++) {
      EfficiencyModel.Day day = model.days().get(d);
      double odds = TrialLikelihood.odds(logits[d]);
      double caught = (1 + odds) / spread + 1;
      double missed = (1 + 1 / odds) / spread;
      if (day.trial() >= 0) {
        EfficiencyModel.Trial trial = model.trials().get(day.trial());
        caught += trial.recaptured();
        missed += trial.released() - trial.recaptured();
      }
      draw[d] = 1 + Gammas.draw(missed, random) / Gammas.draw(caught, random);
      draw[draw.length - 1] += day.fish() * draw[d];
    }
    System.arraycopy(effects, 0, draw, days, firstKnot);
    draw[days + firstKnot] = trials.dailySd();
    draw[days + firstKnot + 1] = driftSd;
    System.arraycopy(logits, 0, draw, days + firstKnot + 2, days);
    return draw;
  }

  /** The only way into the model for a term, or out of it. */
  private void redrawFromPrior(int k) {
    EfficiencyModel.Term term = model.terms().get(k - 1);
    double slope =
        random.nextDouble() < term.chance() ? term.mean() + term.sd() * random.nextGaussian() : 0;
    if (slope != effects[k] && Step.accepts(trials.gainOfShift(k, slope - effects[k]), random)) {
      trials.accept();
      effects[k] = slope;
    }
  }

  private void walk(int k, boolean tuning) {
    double old = effects[k];
    double before = logPrior();
    boolean knot = k >= firstKnot && k < firstSeason;
    effects[k] += steps.get(k).next() * (knot ? driftSd / USUAL_DRIFT_SD : 1);
    if (steps
        .get(k)
        .accepts(logPrior() - before + trials.gainOfShift(k, effects[k] - old), tuning)) {
      trials.accept();
    } else {
      effects[k] = old;
    }
  }

  /** Trades the intercept against the drift and the other seasons, which no trial can tell. */
  private void shiftLevel() {
    double[] old = effects.clone();
    double before = logPrior();
    double shift = driftSd * random.nextGaussian();
    Arrays.setAll(effects, k -> old[k] + (k == 0 ? shift : k < firstKnot ? 0 : -shift));
    if (!Step.accepts(logPrior() - before, random)) {
      System.arraycopy(old, 0, effects, 0, old.length);
    }
  }

  private void stretchDrift(boolean tuning) {
    double[] stretched = effects.clone();
    double by = Math.exp(driftStep.next());
    for (int k = firstKnot; k < firstSeason; k++) {
      stretched[k] *= by;
    }
    if (driftStep.accepts(
        trials.gainOf(stretched, trials.dailySd(), driftSd * by)
            + logPriorOfSd(driftSd * by, USUAL_DRIFT_SD, 0.8)
            - logPriorOfSd(driftSd, USUAL_DRIFT_SD, 0.8),
        tuning)) {
      trials.accept();
      System.arraycopy(stretched, 0, effects, 0, effects.length);
      driftSd *= by;
    }
  }

  /** Of the effects and the seasons' SD, given the drift's SD and which terms are in. */
  private double logPrior() {
    double squares =
        square((effects[0] - USUAL_LOGIT) / LOGIT_SD) + square(effects[firstKnot] / driftSd);
    for (int k = 1; k < firstKnot; k++) {
      EfficiencyModel.Term term = model.terms().get(k - 1);
      squares += square((effects[k] - term.mean()) / term.sd());
    }
    double innovation = 1 / (square(driftSd) * (1 - square(KNOT_CORRELATION)));
    for (int k = firstKnot + 1; k < firstSeason; k++) {
      squares += square(effects[k] - KNOT_CORRELATION * effects[k - 1]) * innovation;
    }
    int borrowed = effects.length - firstSeason;
    if (borrowed == 0) {
      return -squares / 2;
    }
    // All seasons, with this one at zero, scatter about a mean that is integrated out.
    double sum = 0;
    for (int k = firstSeason; k < effects.length; k++) {
      sum += effects[k];
      squares += square(effects[k] / seasonSd);
    }
    squares -= square(sum / seasonSd) / (borrowed + 1);
    return -squares / 2
        - borrowed * Math.log(seasonSd)
        + logPriorOfSd(seasonSd, USUAL_SEASON_SD, 0.5);
  }

  private double[] row(int season, double along, List<Double> covariates) {
    double[] row = new double[effects.length];
    row[0] = 1;
    IntStream.range(1, firstKnot).forEach(k -> row[k] = covariates.get(k - 1));
    if (season > 0) {
      row[firstSeason + season - 1] = 1;
    } else {
      double place = Math.max(0, Math.min(1, along)) * (KNOTS - 1);
      int knot = Math.min((int) place, KNOTS - 2);
      row[firstKnot + knot] = knot + 1 - place;
      row[firstKnot + knot + 1] = place - knot;
    }
    return row;
  }

  private static double logPriorOfSd(double sd, double usual, double spread) {
    return sd > MOST_SD ? Double.NEGATIVE_INFINITY : -square(Math.log(sd / usual) / spread) / 2;
  }

  private static double square(double x) {
    return x * x;
  }
}
