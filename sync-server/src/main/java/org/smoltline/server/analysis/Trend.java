package org.smoltline.server.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.distribution.continuous.FDistribution;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.passage.numbers.Line;

/** A least-squares line through pairs of values, either of which may be taken as its logarithm. */
public record Trend(List<Pair> pairs, Shape shape, Line line) {

  /** A point. */
  public record Pair(double x, double y) {}

  /** The curve: y = a + bx, y = a exp(bx), or y = a xᵇ. */
  public enum Shape {
    STRAIGHT,
    EXPONENTIAL,
    POWER
  }

  /** Items that lack a value are passed over. Nothing with fewer than three that have both. */
  public static <T> Optional<Trend> of(
      Collection<T> items,
      Function<T, @Nullable Double> x,
      Function<T, @Nullable Double> y,
      Shape shape) {
    List<Pair> pairs =
        items.stream()
            .map(
                item ->
                    new Pair(
                        requireNonNullElse(x.apply(item), Double.NaN),
                        requireNonNullElse(y.apply(item), Double.NaN)))
            .filter(pair -> Double.isFinite(across(shape, pair.x) + up(shape, pair.y)))
            .toList();
    return Line.through(
            pairs.stream().mapToDouble(pair -> across(shape, pair.x)).toArray(),
            pairs.stream().mapToDouble(pair -> up(shape, pair.y)).toArray())
        .map(line -> new Trend(pairs, shape, line));
  }

  public double at(double x) {
    double fitted = line.meanY() + line.slope() * (across(shape, x) - line.meanX());
    return shape == Shape.STRAIGHT ? fitted : Math.exp(fitted);
  }

  /** The a of the shape's formula. */
  public double constant() {
    return at(shape == Shape.POWER ? 1 : 0);
  }

  /** Of the slope, on 1 and n − 2 degrees of freedom. */
  public Sample.Test test() {
    double f = line.rSquared() / Math.max(1e-15, 1 - line.rSquared()) * (pairs.size() - 2);
    return new Sample.Test(f, 1 - new FDistribution(1, pairs.size() - 2).cumulativeProbability(f));
  }

  private static double across(Shape shape, double x) {
    return shape == Shape.POWER ? Math.log(x) : x;
  }

  private static double up(Shape shape, double y) {
    return shape == Shape.STRAIGHT ? y : Math.log(y);
  }
}
