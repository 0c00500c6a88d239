package org.smoltline.server.passage.numbers;

import java.util.Arrays;
import java.util.Map;
import org.hipparchus.util.KthSelector;

/** Equally likely values of one quantity. Quantities that were drawn together share an order. */
public final class Draws {
  /** Every number of draws is a multiple of this, so that fewer can be repeated beside more. */
  public static final int FEWEST = 4_000;

  static final Draws ONE = new Draws(new double[] {1});

  private final double[] values;

  /** Keeps the array. */
  Draws(double[] values) {
    this.values = values;
  }

  /** The sum of several, each times its weight. */
  static double[] sum(Map<Draws, Double> weights) {
    double[] sum =
        new double
            [weights.keySet().stream()
                .mapToInt(each -> each.values.length)
                .reduce(FEWEST, Math::max)];
    weights.forEach((draws, weight) -> draws.addTo(sum, weight));
    return sum;
  }

  static Draws product(double[] first, double[] second) {
    double[] product = new double[Math.max(first.length, second.length)];
    Arrays.setAll(product, i -> first[i % first.length] * second[i % second.length]);
    return new Draws(product);
  }

  /** The value that a share of the others lie below. Reorders the array. */
  public static double quantile(double[] values, double share) {
    return new KthSelector().select(values, null, (int) Math.round(share * (values.length - 1)));
  }

  /** The gamma with a mean of 1, at a normal deviate (Wilson and Hilferty 1931). */
  static double gamma(double shape, double deviate) {
    double spread = 1 / (9 * Math.max(0.2, shape));
    double root = Math.max(0, 1 - spread + deviate * Math.sqrt(spread));
    return root * root * root;
  }

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  public static double variance(double[] values) {
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return squares / (values.length - 1);
  }

  private void addTo(double[] sum, double weight) {
    // With one index for both arrays, the processor adds several draws at a time.
    for (int i = 0; i < values.length; i++) {
      sum[i] += weight * values[i];
    }
    for (int i = values.length; i < sum.length; i += values.length) {
      for (int k = 0; k < values.length; k++) {
        sum[i + k] += weight * values[k];
      }
    }
  }
}
