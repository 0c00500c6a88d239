package org.smoltline.server.passage.spline;

import org.smoltline.server.passage.sampling.Gammas;

/** Each stratum's passage and efficiency, with what the likelihood needs of them. */
final class StrataState {
  static final double LOGIT_LIMIT = 10;
  private static final double MOST_LOG_PASSAGE = 20;

  final double[] logPassage;
  final double[] logit;
  final double[] efficiency;
  final double[] logEfficiency;

  /** Of the unmarked catch, and of the marked fish that were caught in the stratum. */
  final double[] logLikelihood;

  private final double[] unmarked;
  private final double[] marked;

  /** An unknown catch is negative. */
  StrataState(double[] unmarked, double[] marked) {
    this.unmarked = unmarked;
    this.marked = marked;
    logPassage = new double[unmarked.length];
    logit = new double[unmarked.length];
    efficiency = new double[unmarked.length];
    logEfficiency = new double[unmarked.length];
    logLikelihood = new double[unmarked.length];
  }

  /** To be followed by {@link #setPassage}. */
  void setLogit(int j, double value) {
    logit[j] = value;
    efficiency[j] = 1 / (1 + Math.exp(-limited(value)));
    logEfficiency[j] = Math.log(efficiency[j]);
  }

  void setPassage(int j, double log) {
    logPassage[j] = log;
    logLikelihood[j] = logLikelihoodAt(j, log);
  }

  double logLikelihoodAt(int j, double log) {
    if (log > MOST_LOG_PASSAGE) {
      return Double.NEGATIVE_INFINITY;
    }
    double ofMarked = marked[j] * logEfficiency[j];
    if (unmarked[j] < 0) {
      return ofMarked;
    }
    double missed = Math.rint(Math.exp(log)) - unmarked[j];
    return missed < 0
        ? Double.NEGATIVE_INFINITY
        : ofMarked
            + Gammas.logRising(missed + 1, unmarked[j])
            + unmarked[j] * logEfficiency[j]
            + missed * (logEfficiency[j] - limited(logit[j]));
  }

  void copy(int j, StrataState from) {
    logPassage[j] = from.logPassage[j];
    logit[j] = from.logit[j];
    efficiency[j] = from.efficiency[j];
    logEfficiency[j] = from.logEfficiency[j];
    logLikelihood[j] = from.logLikelihood[j];
  }

  private static double limited(double logit) {
    return logit > LOGIT_LIMIT ? LOGIT_LIMIT : logit < -LOGIT_LIMIT ? -LOGIT_LIMIT : logit;
  }
}
