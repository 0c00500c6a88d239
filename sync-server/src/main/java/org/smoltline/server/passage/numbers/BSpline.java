package org.smoltline.server.passage.numbers;

import java.util.Arrays;

/** A cubic B-spline basis with its intercept, by de Boor's recursion. It sums to 1 everywhere. */
public final class BSpline {
  private static final int ORDER = 4;

  private final double[] knots;

  public BSpline(double least, double most, double... inner) {
    knots = new double[inner.length + 2 * ORDER];
    Arrays.fill(knots, 0, ORDER, least);
    System.arraycopy(inner, 0, knots, ORDER, inner.length);
    Arrays.fill(knots, ORDER + inner.length, knots.length, most);
  }

  /** Spans what R's {@code ~ bs(x, df)} does: inner knots at evenly spaced quantiles. */
  public static BSpline atQuantiles(double[] sorted, int df) {
    int pieces = df - 2;
    double[] inner = new double[pieces - 1];
    for (int i = 1; i < pieces; i++) {
      double place = (sorted.length - 1.0) * i / pieces;
      int below = (int) place;
      inner[i - 1] = sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }
    return new BSpline(sorted[0], sorted[sorted.length - 1], inner);
  }

  public int size() {
    return knots.length - ORDER;
  }

  /** Beyond its ends, it has the values at them. */
  public double[] at(double place) {
    double x = Math.max(knots[0], Math.min(knots[knots.length - 1], place));
    int span = ORDER - 1;
    while (span < size() - 1 && knots[span + 1] <= x) {
      span++;
    }
    double[] basis = new double[size() + 1];
    basis[span] = 1;
    for (int degree = 1; degree < ORDER; degree++) {
      for (int i = span - degree; i <= span; i++) {
        basis[i] =
            share(x - knots[i], knots[i + degree] - knots[i]) * basis[i]
                + share(knots[i + degree + 1] - x, knots[i + degree + 1] - knots[i + 1])
                    * basis[i + 1];
      }
    }
    return Arrays.copyOf(basis, size());
  }

  private static double share(double part, double whole) {
    return whole > 0 ? part / whole : 0;
  }
}
