package org.smoltline.server.analysis;

import java.util.List;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.hipparchus.stat.inference.OneWayAnova;
import org.smoltline.server.passage.numbers.Draws;

/** Some values, in order, and the tests between samples. */
public record Sample(List<Double> values) {

  public Sample {
    values = values.stream().sorted().toList();
  }

  /** A test's statistic, and its p-value. */
  public record Test(double statistic, double p) {}

  public int size() {
    return values.size();
  }

  public double mean() {
    return Draws.mean(array());
  }

  public double sd() {
    return Math.sqrt(Draws.variance(array()));
  }

  /** As R's, which interpolates between the values. */
  public double quantile(double share) {
    double place = share * (size() - 1);
    int below = (int) place;
    return values.get(below)
        + (place - below) * (values.get(Math.min(below + 1, size() - 1)) - values.get(below));
  }

  /**
   * Kolmogorov and Smirnov's D, with its large-sample p. Ties make that p too high, if anything.
   */
  public Test against(Sample other) {
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double d = test.kolmogorovSmirnovStatistic(array(), other.array());
    return new Test(d, d == 0 ? 1 : Math.max(0, test.approximateP(d, size(), other.size())));
  }

  /** The F of a one-way analysis of variance. Needs two samples, each of two values. */
  public static Test anova(List<Sample> samples) {
    OneWayAnova anova = new OneWayAnova();
    List<double[]> groups = samples.stream().map(Sample::array).toList();
    double f = anova.anovaFValue(groups);
    return new Test(f, Double.isFinite(f) ? anova.anovaPValue(groups) : Double.NaN);
  }

  private double[] array() {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
