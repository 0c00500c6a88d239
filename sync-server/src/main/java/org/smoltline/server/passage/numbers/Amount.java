package org.smoltline.server.passage.numbers;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A number with its standard deviation from each independent source of error. Amounts that name the
 * same source err together, so any sum of them has the right covariances.
 */
public record Amount(double value, Map<String, Double> errors) {
  public static final Amount ZERO = exact(0);

  public static Amount exact(double value) {
    return new Amount(value, Map.of());
  }

  public static Amount of(double value, String source, double variance) {
    return variance > 0 ? new Amount(value, Map.of(source, Math.sqrt(variance))) : exact(value);
  }

  public static Amount sum(Stream<Amount> amounts) {
    List<Amount> all = amounts.toList();
    Map<String, Double> errors = new TreeMap<>();
    all.forEach(each -> each.errors.forEach((source, sd) -> errors.merge(source, sd, Double::sum)));
    return new Amount(all.stream().mapToDouble(Amount::value).sum(), errors);
  }

  public Amount plus(Amount other) {
    return sum(Stream.of(this, other));
  }

  public Amount withError(String source, double variance) {
    return plus(of(0, source, variance));
  }

  public Amount times(double factor) {
    return transformed(value * factor, factor);
  }

  /** Exact for independent factors: Var(xy) = x² Var(y) + y² Var(x) + Var(x) Var(y). */
  public Amount times(Amount other) {
    Map<String, Double> joint = new TreeMap<>();
    errors.forEach(
        (mine, a) -> other.errors.forEach((theirs, b) -> joint.put(mine + " × " + theirs, a * b)));
    return sum(Stream.of(times(other.value), other.transformed(0, value), new Amount(0, joint)));
  }

  /** A function of this, by the delta method, from the function's value and slope here. */
  public Amount transformed(double result, double slope) {
    Map<String, Double> scaled = new TreeMap<>();
    errors.forEach((source, sd) -> scaled.put(source, sd * slope));
    return new Amount(result, scaled);
  }

  public Amount inverse() {
    return transformed(1 / value, -1 / (value * value));
  }

  /** The same, but independent of amounts that were worked out elsewhere under the same names. */
  public Amount apart(String prefix) {
    Map<String, Double> renamed = new TreeMap<>();
    errors.forEach((source, sd) -> renamed.put(prefix + source, sd));
    return new Amount(value, renamed);
  }

  public double variance() {
    return errors.values().stream().mapToDouble(sd -> sd * sd).sum();
  }

  public Estimate estimate() {
    return new Estimate(value, variance());
  }
}
