package org.smoltline.server.passage.numbers;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The ratio of two totals, from pairs of values. */
public final class Ratio {
  private Ratio() {}

  /**
   * Σy / Σx, with the variance of a ratio estimator (Cochran 1977, section 6.4). One pair gets a
   * coefficient of variation of 100%, and pairs that happen to agree still have the Poisson error
   * of the counts y. Needs Σx > 0.
   */
  public static <T> Estimate ofTotals(List<T> pairs, ToDoubleFunction<T> y, ToDoubleFunction<T> x) {
    double top = pairs.stream().mapToDouble(y).sum();
    double bottom = pairs.stream().mapToDouble(x).sum();
    double ratio = top / bottom;
    int n = pairs.size();
    double squares =
        pairs.stream()
            .mapToDouble(pair -> Math.pow(y.applyAsDouble(pair) - ratio * x.applyAsDouble(pair), 2))
            .sum();
    double spread = n == 1 ? top * top : squares * n / (n - 1);
    return new Estimate(ratio, Math.max(spread, top) / (bottom * bottom));
  }
}
