package org.smoltline.server.passage.numbers;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A number with its errors. Amounts that name the same source err together, so any sum of them has
 * the right covariances.
 *
 * @param errors the standard deviation from each independent source
 * @param drawn errors that were sampled, and may be skewed: departures from the value, with weights
 */
public record Amount(double value, Map<String, Double> errors, Map<Draws, Double> drawn) {
  public static final Amount ZERO = exact(0);

  public Amount(double value, Map<String, Double> errors) {
    this(value, errors, Map.of());
  }

  public static Amount exact(double value) {
    return new Amount(value, Map.of());
  }

  public static Amount of(double value, String source, double variance) {
    return variance > 0 ? new Amount(value, Map.of(source, Math.sqrt(variance))) : exact(value);
  }

  /** The median of some draws, with the rest as its error. Takes over the array. */
  public static Amount ofDraws(double[] draws) {
    double median = Draws.quantile(draws.clone(), 0.5);
    Arrays.setAll(draws, i -> draws[i] - median);
    return new Amount(median, Map.of(), Map.of(new Draws(draws), 1.0));
  }

  public static Amount sum(Stream<Amount> amounts) {
    List<Amount> all = amounts.toList();
    Map<String, Double> errors = new TreeMap<>();
    Map<Draws, Double> drawn = new LinkedHashMap<>();
    for (Amount each : all) {
      each.errors.forEach((source, sd) -> errors.merge(source, sd, Double::sum));
      each.drawn.forEach((draws, weight) -> drawn.merge(draws, weight, Double::sum));
    }
    return new Amount(all.stream().mapToDouble(Amount::value).sum(), errors, drawn);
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

  /**
   * For independent factors: Var(xy) = x² Var(y) + y² Var(x) + Var(x) Var(y). The last term is left
   * out between a sampled error and one that is not.
   */
  public Amount times(Amount other) {
    Map<String, Double> joint = new TreeMap<>();
    errors.forEach(
        (mine, a) -> other.errors.forEach((theirs, b) -> joint.put(mine + " × " + theirs, a * b)));
    Map<Draws, Double> jointDraws =
        sampled() && other.sampled()
            ? Map.of(Draws.product(Draws.sum(drawn), Draws.sum(other.drawn)), 1.0)
            : Map.of();
    return sum(
        Stream.of(
            times(other.value), other.transformed(0, value), new Amount(0, joint, jointDraws)));
  }

  /** A function of this, by the delta method, from the function's value and slope here. */
  public Amount transformed(double result, double slope) {
    Map<String, Double> scaled = new TreeMap<>();
    errors.forEach((source, sd) -> scaled.put(source, sd * slope));
    Map<Draws, Double> weights = new LinkedHashMap<>();
    drawn.forEach((draws, weight) -> weights.put(draws, weight * slope));
    return new Amount(result, scaled, weights);
  }

  public Amount inverse() {
    return transformed(1 / value, -1 / (value * value));
  }

  /** The same, but independent of amounts that were worked out elsewhere under the same names. */
  public Amount apart(String prefix) {
    Map<String, Double> renamed = new TreeMap<>();
    errors.forEach((source, sd) -> renamed.put(prefix + source, sd));
    return new Amount(value, renamed, drawn);
  }

  /** The same draws, about a value that is some multiple of this one. */
  public Amount recentred(double factor) {
    double shift = value * (factor - 1);
    return plus(new Amount(shift, Map.of(), Map.of(Draws.ONE, -shift)));
  }

  /**
   * The same, with its draws added up once, for when both its variance and its limits are wanted.
   */
  public Amount summed() {
    return sampled() ? new Amount(value, errors, Map.of(new Draws(Draws.sum(drawn)), 1.0)) : this;
  }

  public boolean sampled() {
    return !drawn.isEmpty();
  }

  /**
   * Equally likely values. The errors that were not sampled are skewed as a count's are, so that a
   * few fish get no negative draws, and a long upper tail; for many fish they are normal.
   */
  public double[] draws() {
    double[] draws = Draws.sum(drawn);
    double variance = unsampledVariance();
    double shape = value * value / variance;
    boolean varies = variance > 0 && shape < 1e12;
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(
        draws,
        i ->
            (value + draws[i])
                * (varies && value > 0 ? Draws.gamma(shape, random.nextGaussian()) : 1));
    return draws;
  }

  /** The central 95% of the draws, but never fewer fish than were in hand. */
  public Estimate.Limits percentiles(double caught) {
    double[] draws = draws();
    return new Estimate.Limits(
        Math.min(value, Math.max(caught, Draws.quantile(draws, 0.025))),
        Math.max(value, Draws.quantile(draws, 0.975)));
  }

  public double variance() {
    return unsampledVariance() + (sampled() ? Draws.variance(Draws.sum(drawn)) : 0);
  }

  public Estimate estimate() {
    return new Estimate(value, variance());
  }

  private double unsampledVariance() {
    return errors.values().stream().mapToDouble(sd -> sd * sd).sum();
  }
}
