package org.smoltline.server.passage.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smoltline.server.passage.numbers.BSpline;
import org.smoltline.server.passage.numbers.Banded;
import org.smoltline.server.passage.sampling.Step;

/**
 * The penalised spline that log passage scatters about. Its two precisions are updated with its
 * coefficients integrated out, so that neither waits for the other.
 */
final class RunCurve {
  private static final int WIDTH = 3;
  private static final double FLAT_PRECISION = 1e-6;
  private static final double PRIOR_RATE = 0.05;

  /** The curve at each stratum. */
  final double[] level;

  /** Of log passage about the curve. */
  double precision = 4;

  private final SplittableRandom random;
  private final int[] firstBasis;
  private final double[][] basis;
  private final List<Integer> flat = new ArrayList<>();
  private final int size;
  private final Banded products;
  private final Banded penalty;
  private final Banded factored;
  private final Step scatterStep;
  private final Step smoothingStep;
  private final double[] coefficients;
  private double smoothing = 4;

  RunCurve(List<Integer> segments, SplittableRandom random) {
    this.random = random;
    int strata = segments.stream().mapToInt(length -> length).sum();
    level = new double[strata];
    firstBasis = new int[strata];
    basis = new double[strata][];
    size = segments.stream().mapToInt(length -> splineOf(length).size()).sum();
    products = new Banded(size, WIDTH);
    penalty = new Banded(size, WIDTH);
    factored = new Banded(size, WIDTH);
    coefficients = new double[size];
    int stratum = 0;
    int offset = 0;
    for (int length : segments) {
      BSpline spline = splineOf(length);
      for (int j = 1; j <= length; j++, stratum++) {
        double[] all = spline.at(j / (length + 1.0));
        int first =
            IntStream.range(0, all.length - WIDTH)
                .filter(i -> all[i] > 0)
                .findFirst()
                .orElse(all.length - WIDTH - 1);
        firstBasis[stratum] = offset + first;
        basis[stratum] = Arrays.copyOfRange(all, first, first + WIDTH + 1);
        addSquare(products, offset + first, basis[stratum]);
      }
      flat.addAll(List.of(offset, offset + 1));
      for (int i = 0; i + 2 < spline.size(); i++) {
        addSquare(penalty, offset + i, 1, -2, 1);
      }
      offset += spline.size();
    }
    scatterStep = new Step(random, 0.5);
    smoothingStep = new Step(random, 1);
  }

  /** Gamma(1, 0.05), as a density of the precision's logarithm. */
  static double logPrior(double precision) {
    return Math.log(precision) - PRIOR_RATE * precision;
  }

  void update(double[] logPassage, boolean tuning) {
    double[] projected = new double[size];
    for (int j = 0; j < level.length; j++) {
      for (int k = 0; k <= WIDTH; k++) {
        projected[firstBasis[j] + k] += basis[j][k] * logPassage[j];
      }
    }
    double squares = Banded.dot(logPassage, logPassage);
    double now = logMarginal(precision, smoothing, projected, squares);
    double tried = precision * Math.exp(scatterStep.next());
    double then = logMarginal(tried, smoothing, projected, squares);
    if (scatterStep.accepts(then - now, tuning)) {
      precision = tried;
      now = then;
    }
    tried = smoothing * Math.exp(smoothingStep.next());
    if (smoothingStep.accepts(logMarginal(precision, tried, projected, squares) - now, tuning)) {
      smoothing = tried;
    } else {
      prepare(precision, smoothing, projected);
    }
    factored.draw(coefficients, random);
    for (int j = 0; j < level.length; j++) {
      level[j] = 0;
      for (int k = 0; k <= WIDTH; k++) {
        level[j] += basis[j][k] * coefficients[firstBasis[j] + k];
      }
    }
  }

  /** What raising the whole curve adds to its log prior. Only each segment's start feels it. */
  double logPriorOfRaising(double by) {
    double change = 0;
    for (int i : flat) {
      change -= FLAT_PRECISION * by * (coefficients[i] + by / 2);
    }
    return change;
  }

  void raise(double by) {
    Arrays.setAll(coefficients, i -> coefficients[i] + by);
    Arrays.setAll(level, j -> level[j] + by);
  }

  private double logMarginal(double scatter, double smooth, double[] projected, double squares) {
    double logDeterminant = prepare(scatter, smooth, projected);
    return (level.length * Math.log(scatter)
                + (size - flat.size()) * Math.log(smooth)
                - scatter * squares
                + Banded.dot(coefficients, coefficients))
            / 2
        - logDeterminant
        + logPrior(scatter)
        + logPrior(smooth);
  }

  /** Factors the coefficients' precision, and leaves them ready to be drawn. */
  private double prepare(double scatter, double smooth, double[] projected) {
    factored.setToSum(scatter, products, smooth, penalty);
    for (int i : flat) {
      factored.add(i, i, FLAT_PRECISION);
    }
    double logDeterminant = factored.factor();
    for (int i = 0; i < size; i++) {
      coefficients[i] = scatter * projected[i];
    }
    factored.forward(coefficients);
    return logDeterminant;
  }

  private static BSpline splineOf(int strata) {
    return strata <= 7
        ? new BSpline(0, 1, 0.5)
        : new BSpline(
            0,
            1,
            IntStream.iterate(5, knot -> knot < strata, knot -> knot + 4)
                .mapToDouble(knot -> knot / (strata + 1.0))
                .toArray());
  }

  private static void addSquare(Banded matrix, int first, double... row) {
    for (int a = 0; a < row.length; a++) {
      for (int b = 0; b <= a; b++) {
        matrix.add(first + a, first + b, row[a] * row[b]);
      }
    }
  }
}
