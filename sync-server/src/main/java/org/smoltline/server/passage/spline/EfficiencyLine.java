package org.smoltline.server.passage.spline;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smoltline.server.passage.numbers.Banded;
import org.smoltline.server.passage.sampling.Step;

/** The regression that logit efficiency scatters about. */
final class EfficiencyLine {
  private static final double SLOPE_PRECISION = 0.01;
  private static final double SHAPE_AND_RATE = 0.001;

  /** The line at each stratum. */
  final double[] level;

  /** For each coefficient, its covariate in each stratum; zero where the trap was closed. */
  final double[][] columns;

  final double[] coefficients;

  /** Of logit efficiency about the line. */
  double precision = 3;

  private final SplittableRandom random;
  private final double interceptMean;
  private final double interceptPrecision;
  private final double mostPrecision;
  private final double open;
  private final Step step;

  EfficiencyLine(SplineModel model, SplittableRandom random) {
    this.random = random;
    List<SplineModel.Stratum> strata = model.strata();
    columns =
        IntStream.rangeClosed(0, strata.get(0).covariates().size())
            .mapToObj(
                k ->
                    strata.stream()
                        .mapToDouble(
                            each -> each.closed() ? 0 : k == 0 ? 1 : each.covariates().get(k - 1))
                        .toArray())
            .toArray(double[][]::new);
    open = Arrays.stream(columns[0]).sum();
    level = new double[strata.size()];
    coefficients = new double[columns.length];
    interceptMean = model.pooledLogit();
    interceptPrecision = Math.pow(model.interceptSd(), -2);
    mostPrecision = model.mostPrecision();
    step = new Step(random, 0.5);
    shift(0, interceptMean + 0.3 * random.nextGaussian());
  }

  void update(double[] logits, boolean tuning) {
    int size = columns.length;
    Banded known = new Banded(size, size - 1);
    double[] drawn = new double[size];
    for (int a = 0; a < size; a++) {
      drawn[a] =
          precision * Banded.dot(columns[a], logits)
              + (a == 0 ? interceptPrecision * interceptMean : 0);
      known.add(a, a, a == 0 ? interceptPrecision : SLOPE_PRECISION);
      for (int b = 0; b <= a; b++) {
        known.add(a, b, precision * Banded.dot(columns[a], columns[b]));
      }
    }
    known.factor();
    known.forward(drawn);
    known.draw(drawn, random);
    for (int k = 0; k < size; k++) {
      shift(k, drawn[k] - coefficients[k]);
    }
    double squares = 0;
    for (int j = 0; j < level.length; j++) {
      squares += columns[0][j] * (logits[j] - level[j]) * (logits[j] - level[j]);
    }
    for (int i = 0; i < 2; i++) {
      double move = step.next();
      double tried = precision * Math.exp(move);
      if (step.accepts(
          logPrior(tried) - logPrior(precision) + (open * move - (tried - precision) * squares) / 2,
          tuning)) {
        precision = tried;
      }
    }
  }

  /** As a density of the precision's logarithm. */
  double logPrior(double value) {
    return value > mostPrecision
        ? Double.NEGATIVE_INFINITY
        : SHAPE_AND_RATE * (Math.log(value) - value);
  }

  double logPriorOfShift(int k, double by) {
    return k == 0
        ? -interceptPrecision * by * (coefficients[0] - interceptMean + by / 2)
        : -SLOPE_PRECISION * by * (coefficients[k] + by / 2);
  }

  void shift(int k, double by) {
    coefficients[k] += by;
    for (int j = 0; j < level.length; j++) {
      level[j] += by * columns[k][j];
    }
  }
}
