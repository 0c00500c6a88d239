package org.smoltline.server.analysis;

import static java.util.stream.Collectors.averagingDouble;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.season.EfficiencyTrial;

/**
 * What n releases of f fish would tell (Seiler et al. 2002, Appendix A, Eqs. 17 to 20).
 *
 * @param mean of past trials' efficiencies
 * @param between their variance less what their size explains: the effect of flow, and chance
 * @param days in a season
 */
public record TrialPlan(double mean, double between, int days) {
  public static final int FEWEST_TRIALS = 3;
  private static final double ALPHA = 0.10;
  private static final int SLICES = 400;

  public static Optional<TrialPlan> of(List<EfficiencyTrial> trials, int days) {
    double[] rates = trials.stream().mapToDouble(EfficiencyTrial::efficiency).toArray();
    if (rates.length < FEWEST_TRIALS || Draws.mean(rates) == 0) {
      return Optional.empty();
    }
    double measurement =
        trials.stream()
            .collect(
                averagingDouble(
                    trial ->
                        trial.efficiency() * (1 - trial.efficiency()) / trial.fullConeReleased()));
    return Optional.of(
        new TrialPlan(Draws.mean(rates), Math.max(0, Draws.variance(rates) - measurement), days));
  }

  /** The coefficient of variation of the season's mean efficiency. */
  public double cv(int releases, int fish) {
    return Math.sqrt(variance(mean, releases, fish)) / mean;
  }

  /** The chance that paired releases show a group to be caught at some multiple of the rate. */
  public double power(int releases, int fish, double multiple) {
    double other = Math.min(1, multiple * mean);
    return powerOfT(
        (other - mean)
            / Math.sqrt(variance(mean, releases, fish) + variance(other, releases, fish)),
        2 * (releases - 1));
  }

  /** Two-sided, at 0.10: the noncentral t's tails, averaged over slices of the sample SD. */
  static double powerOfT(double shift, int df) {
    double critical = new TDistribution(df).inverseCumulativeProbability(1 - ALPHA / 2);
    ChiSquaredDistribution squares = new ChiSquaredDistribution(df);
    NormalDistribution normal = new NormalDistribution();
    double width = 4.0 / SLICES;
    return Math.min(
        1,
        IntStream.range(0, SLICES)
            .mapToDouble(i -> (i + 0.5) * width)
            .map(
                sd ->
                    width
                        * 2
                        * df
                        * sd
                        * squares.density(df * sd * sd)
                        * (normal.cumulativeProbability(shift - critical * sd)
                            + normal.cumulativeProbability(-shift - critical * sd)))
            .sum());
  }

  /** A trial on every day would leave the error of its recaptures, so only the rest shrinks. */
  private double variance(double efficiency, int releases, int fish) {
    return (Math.max(0, 1 - (double) releases / days) * between
            + Math.max(0, efficiency * (1 - efficiency) - between) / fish)
        / releases;
  }
}
