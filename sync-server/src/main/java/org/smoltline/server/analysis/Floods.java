package org.smoltline.server.analysis;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * Log-Pearson type III, fitted to annual peaks by the moments of their logarithms (Bulletin 17B),
 * with the station's own skew.
 */
public record Floods(int years, double mean, double sd, double skew) {
  public static final int FEWEST_YEARS = 10;

  /** A flood that comes every year is undefined for annual peaks, so this stands for it. */
  public static final double ANNUAL = 1.01;

  private static final double NO_SKEW = 1e-3;

  public static Optional<Floods> of(Collection<Double> peaks) {
    double[] logs = peaks.stream().mapToDouble(Math::log10).toArray();
    DescriptiveStatistics moments = new DescriptiveStatistics(logs);
    return logs.length < FEWEST_YEARS || Arrays.stream(logs).distinct().count() == 1
        ? Optional.empty()
        : Optional.of(
            new Floods(
                logs.length,
                moments.getMean(),
                moments.getStandardDeviation(),
                moments.getSkewness()));
  }

  /** The flow that is passed once in so many years. */
  public double flow(double recurrenceYears) {
    double below = 1 - 1 / recurrenceYears;
    double factor =
        Math.abs(skew) < NO_SKEW
            ? new NormalDistribution().inverseCumulativeProbability(below)
            : skew / 2 * gamma().inverseCumulativeProbability(skew > 0 ? below : 1 - below)
                - 2 / skew;
    return Math.pow(10, mean + factor * sd);
  }

  /** Infinite past the upper bound that a negative skew has. */
  public double recurrenceYears(double flow) {
    double factor = (Math.log10(flow) - mean) / sd;
    if (Math.abs(skew) < NO_SKEW) {
      return 1 / new NormalDistribution().cumulativeProbability(-factor);
    }
    double share = gamma().cumulativeProbability((factor + 2 / skew) * 2 / skew);
    return 1 / (skew > 0 ? 1 - share : share);
  }

  private GammaDistribution gamma() {
    return new GammaDistribution(4 / (skew * skew), 1);
  }
}
