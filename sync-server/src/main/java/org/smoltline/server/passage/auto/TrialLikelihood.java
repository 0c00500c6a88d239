package org.smoltline.server.passage.auto;

import java.util.List;
import java.util.function.Function;
import org.smoltline.server.passage.numbers.Banded;
import org.smoltline.server.passage.sampling.Gammas;

/**
 * The trials' beta-binomial likelihood, kept trial by trial so that a small change costs little.
 */
final class TrialLikelihood {
  private final List<EfficiencyModel.Trial> trials;
  private final double[][] rows;
  private final double[] logits;
  private final double[] likelihoods;
  private final double[] triedLogits;
  private final double[] triedLikelihoods;
  private double dailySd;
  private double driftSd;
  private double triedDailySd;
  private double triedDriftSd;

  TrialLikelihood(
      List<EfficiencyModel.Trial> trials,
      Function<EfficiencyModel.Trial, double[]> row,
      double dailySd) {
    this.trials = trials;
    this.dailySd = dailySd;
    rows = trials.stream().map(row).toArray(double[][]::new);
    logits = new double[rows.length];
    likelihoods = new double[rows.length];
    triedLogits = new double[rows.length];
    triedLikelihoods = new double[rows.length];
  }

  /** Held between efficiencies of one in 160,000 and 99.9%. */
  static double odds(double logit) {
    return Math.exp(logit < -12 ? -12 : logit > 7 ? 7 : logit);
  }

  double dailySd() {
    return dailySd;
  }

  double pooledLogit() {
    double recaptured = trials.stream().mapToDouble(EfficiencyModel.Trial::recaptured).sum();
    return Math.log(
        (recaptured + 0.5)
            / (trials.stream().mapToDouble(EfficiencyModel.Trial::released).sum()
                - recaptured
                + 0.5));
  }

  /** Tries new values of everything, and gives the gain in log likelihood. */
  double gainOf(double[] effects, double daily, double drift) {
    triedDailySd = daily;
    triedDriftSd = drift;
    double gain = 0;
    for (int i = 0; i < rows.length; i++) {
      triedLogits[i] = Banded.dot(rows[i], effects);
      triedLikelihoods[i] = logLikelihood(i);
      gain += triedLikelihoods[i] - likelihoods[i];
    }
    return gain;
  }

  /** Tries a change in one effect. */
  double gainOfShift(int effect, double by) {
    triedDailySd = dailySd;
    triedDriftSd = driftSd;
    double gain = 0;
    for (int i = 0; i < rows.length; i++) {
      triedLogits[i] = logits[i] + by * rows[i][effect];
      triedLikelihoods[i] = rows[i][effect] == 0 ? likelihoods[i] : logLikelihood(i);
      gain += triedLikelihoods[i] - likelihoods[i];
    }
    return gain;
  }

  /** Keeps what was last tried. */
  void accept() {
    System.arraycopy(triedLogits, 0, logits, 0, logits.length);
    System.arraycopy(triedLikelihoods, 0, likelihoods, 0, logits.length);
    dailySd = triedDailySd;
    driftSd = triedDriftSd;
  }

  /** Another season's drift is not followed, so it adds to the scatter of that season's trials. */
  private double logLikelihood(int i) {
    EfficiencyModel.Trial trial = trials.get(i);
    double spread =
        triedDailySd * triedDailySd + (trial.season() > 0 ? triedDriftSd * triedDriftSd : 0);
    double odds = odds(triedLogits[i]);
    double caught = (1 + odds) / spread;
    double missed = caught / odds;
    return Gammas.logRising(caught, trial.recaptured())
        + Gammas.logRising(missed, trial.released() - trial.recaptured())
        - Gammas.logRising(caught + missed, trial.released());
  }
}
