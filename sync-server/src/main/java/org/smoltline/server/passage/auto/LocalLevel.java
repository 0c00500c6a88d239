package org.smoltline.server.passage.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.smoltline.server.passage.numbers.Banded;

/**
 * A regression whose intercept walks at random from day to day. Its precision is banded but for the
 * slopes, which are solved for apart. Each slope's prior is standard normal.
 */
final class LocalLevel {
  private static final double FLAT_PRECISION = 1e-6;

  private final Banded levels;
  private final Banded slopes;
  private final double[] levelSide;
  private final double[] slopeSide;

  /** For each slope, L⁻¹ times its cross-products with the levels. */
  private final double[][] cross;

  private final double logMarginal;

  /** One observation, with the variance that it has besides the shared scatter. */
  record Point(int day, List<Double> x, double y, double variance) {}

  /** Values of the unknowns. */
  record Fit(List<Double> slopes, IntToDoubleFunction level) {
    double at(int day, List<Double> x) {
      double sum = level.applyAsDouble(day);
      for (int k = 0; k < x.size(); k++) {
        sum += x.get(k) * slopes.get(k);
      }
      return sum;
    }
  }

  LocalLevel(List<Point> points, int days, double stepSd, double scatterSd) {
    int count = points.get(0).x.size();
    levels = new Banded(days, 1);
    slopes = new Banded(count, count - 1);
    levelSide = new double[days];
    slopeSide = new double[count];
    cross = new double[count][days];
    double stiffness = 1 / (stepSd * stepSd);
    levels.add(0, 0, FLAT_PRECISION);
    for (int day = 1; day < days; day++) {
      levels.add(day, day, stiffness);
      levels.add(day - 1, day - 1, stiffness);
      levels.add(day, day - 1, -stiffness);
    }
    double twice = (days - 1) * Math.log(stiffness);
    for (Point point : points) {
      double weight = 1 / (scatterSd * scatterSd + point.variance);
      twice += Math.log(weight) - weight * point.y * point.y;
      add(point, weight);
    }
    double logDeterminant = levels.factor();
    levels.forward(levelSide);
    for (int a = 0; a < count; a++) {
      levels.forward(cross[a]);
      slopeSide[a] -= Banded.dot(cross[a], levelSide);
      for (int b = 0; b <= a; b++) {
        slopes.add(a, b, (a == b ? 1 : 0) - Banded.dot(cross[a], cross[b]));
      }
    }
    logDeterminant += slopes.factor();
    slopes.forward(slopeSide);
    logMarginal =
        (twice + Banded.dot(levelSide, levelSide) + Banded.dot(slopeSide, slopeSide)) / 2
            - logDeterminant;
  }

  double logMarginal() {
    return logMarginal;
  }

  /** A posterior draw, given standard normal noise; or the mean, given zeros. */
  Fit solve(DoubleSupplier noise) {
    double[] slope = Arrays.stream(slopeSide).map(side -> side + noise.getAsDouble()).toArray();
    slopes.backward(slope);
    double[] level = new double[levelSide.length];
    for (int day = 0; day < level.length; day++) {
      level[day] = levelSide[day] + noise.getAsDouble();
      for (int k = 0; k < slope.length; k++) {
        level[day] -= cross[k][day] * slope[k];
      }
    }
    levels.backward(level);
    return new Fit(Arrays.stream(slope).boxed().toList(), day -> level[day]);
  }

  private void add(Point point, double weight) {
    levels.add(point.day, point.day, weight);
    levelSide[point.day] += weight * point.y;
    for (int a = 0; a < slopeSide.length; a++) {
      double weighted = weight * point.x.get(a);
      cross[a][point.day] += weighted;
      slopeSide[a] += weighted * point.y;
      for (int b = 0; b <= a; b++) {
        slopes.add(a, b, weighted * point.x.get(b));
      }
    }
  }
}
