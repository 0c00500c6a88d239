package org.smoltline.server.passage.expand;

import java.util.List;
import java.util.function.IntFunction;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.sampling.Posterior;

/**
 * When a percentage of the run had passed, with its uncertainty.
 *
 * @param stratum in which that happened, at the median
 * @param after the number of strata, from the start of the first; with its 95% limits
 */
public record RunTiming(int percent, String stratum, double after, double lower, double upper) {
  public static final List<Integer> PERCENTS = List.of(10, 25, 50, 75, 90);

  /** From draws that begin with each stratum's passage and end with the total. */
  static List<RunTiming> of(Posterior posterior, int strata, IntFunction<String> labels) {
    return PERCENTS.stream()
        .map(
            percent -> {
              double[] places =
                  posterior.draws().stream().mapToDouble(draw -> place(draw, percent)).toArray();
              double median = Draws.quantile(places, 0.5);
              return new RunTiming(
                  percent,
                  labels.apply(Math.min(strata - 1, (int) median)),
                  median,
                  Draws.quantile(places, 0.025),
                  Draws.quantile(places, 0.975));
            })
        .toList();
  }

  private static double place(double[] draw, int percent) {
    double left = draw[draw.length - 1] * percent / 100;
    int stratum = 0;
    while (left > draw[stratum]) {
      left -= draw[stratum++];
    }
    return stratum + left / Math.max(1, draw[stratum]);
  }
}
