package org.smoltline.server.passage.expand;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Glm;
import org.smoltline.server.passage.season.EfficiencyTrial;

/** Trials that are taken to share one efficiency (Carlson et al. 1998). */
public record Pool(List<EfficiencyTrial> trials) {
  public double released() {
    return trials.stream().mapToDouble(EfficiencyTrial::fullConeReleased).sum();
  }

  public double recaptured() {
    return trials.stream().mapToDouble(EfficiencyTrial::recaptured).sum();
  }

  /** (M + 1) / (m + 1): how many fish pass for each one caught. */
  public double perFish() {
    return (released() + 1) / (recaptured() + 1);
  }

  /**
   * Times an estimated catch, this has exactly Ryding's variance (Kiyohara and Volkhardt 2007, Eq.
   * 5), which is Seber's if all the catch was counted.
   */
  Expansion.Factor factor(int stratum) {
    double m = recaptured();
    double variance = (released() + 1) * (released() - m) / ((m + 1) * (m + 1) * (m + 2));
    return new Expansion.Factor(
        Amount.of(perFish(), "efficiency " + stratum, variance), variance * (m + 1), stratum);
  }

  /** The p-value of the G-test of seen against unseen fish, uncorrected (Sokal and Rohlf 1981). */
  public double probabilityOfNoDifference(Pool other) {
    double shared = with(other).recaptured() / with(other).released();
    double g = 2 * (logLikelihoodRatio(shared) + other.logLikelihoodRatio(shared));
    return 1 - new ChiSquaredDistribution(1).cumulativeProbability(Math.max(0, g));
  }

  /** Pearson's test statistic for the trials having one efficiency, on one df fewer than trials. */
  public double chiSquare() {
    double rate = recaptured() / released();
    return rate == 0 || rate == 1
        ? 0
        : trials.stream()
            .mapToDouble(
                trial ->
                    trial.fullConeReleased()
                        * Math.pow(trial.efficiency() - rate, 2)
                        / (rate * (1 - rate)))
            .sum();
  }

  Instant start() {
    return trials.get(0).time();
  }

  Pool with(Pool next) {
    return new Pool(Stream.concat(trials.stream(), next.trials.stream()).toList());
  }

  private double logLikelihoodRatio(double efficiency) {
    return Glm.logRatio(recaptured(), released() * efficiency)
        + Glm.logRatio(released() - recaptured(), released() * (1 - efficiency));
  }
}
