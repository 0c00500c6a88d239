package org.smoltline.server.passage.numbers;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/** A least-squares line through at least three points. */
public record Line(int points, double meanX, double meanY, double xx, double xy, double yy) {
  /** Nothing if there are too few points, or their x are all the same. */
  public static Optional<Line> through(double[] x, double[] y) {
    double meanX = Arrays.stream(x).average().orElse(0);
    double meanY = Arrays.stream(y).average().orElse(0);
    RealVector dx = new ArrayRealVector(x).mapSubtract(meanX);
    RealVector dy = new ArrayRealVector(y).mapSubtract(meanY);
    return x.length < 3 || Arrays.stream(x).distinct().count() == 1
        ? Optional.empty()
        : Optional.of(
            new Line(
                x.length, meanX, meanY, dx.dotProduct(dx), dx.dotProduct(dy), dy.dotProduct(dy)));
  }

  /**
   * A line through zero.
   *
   * @param scatter the variance of y about it
   */
  public record Proportion(Estimate slope, double scatter) {}

  /** Needs two points, and an x that is not zero. */
  public static Proportion throughZero(double[] x, double[] y) {
    RealVector given = new ArrayRealVector(x);
    RealVector found = new ArrayRealVector(y);
    double squares = given.dotProduct(given);
    double slope = given.dotProduct(found) / squares;
    double scatter = Math.pow(given.mapMultiply(slope).getDistance(found), 2) / (x.length - 1);
    return new Proportion(new Estimate(slope, scatter / squares), scatter);
  }

  public double slope() {
    return xy / xx;
  }

  public double correlation() {
    return yy > 0 ? xy / Math.sqrt(xx * yy) : 0;
  }

  public double rSquared() {
    return correlation() * correlation();
  }

  /** The mean of y at x. Values with one name share the errors of the line. */
  public Amount at(String name, double x) {
    double residual = Math.max(0, yy - slope() * xy) / (points - 2);
    return Amount.of(meanY, name + " mean", residual / points)
        .plus(Amount.of(slope(), name + " slope", residual / xx).times(x - meanX));
  }
}
