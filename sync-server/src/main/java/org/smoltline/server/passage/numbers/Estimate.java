package org.smoltline.server.passage.numbers;

import java.util.Arrays;

/** A number, and its variance. */
public record Estimate(double value, double variance) {
  public static final double Z_95 = 1.96;

  /** A 95% interval. */
  public record Limits(double lower, double upper) {}

  /** A sample's mean. One value shows no spread, so it gets a coefficient of variation of 100%. */
  public static Estimate meanOf(double... values) {
    int n = values.length;
    double mean = Arrays.stream(values).sum() / n;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Estimate(mean, n == 1 ? mean * mean : squares / (n - 1) / n);
  }

  public double standardError() {
    return Math.sqrt(variance);
  }

  /** The value ± 1.96 SE, but never fewer fish than were in hand. */
  public Limits normal(double caught) {
    return limits(value - Z_95 * standardError(), value + Z_95 * standardError(), caught);
  }

  /** The value ÷ and × exp(1.96 √ln(1 + CV²)) (Watry et al. 2008, Eqs. A14 and A15). */
  public Limits logNormal(double caught) {
    double factor =
        value > 0 ? Math.exp(Z_95 * Math.sqrt(Math.log1p(variance / (value * value)))) : 1;
    return limits(value / factor, value * factor, caught);
  }

  /** The difference from an independent estimate, in standard errors. */
  public double zAgainst(Estimate other) {
    double spread = Math.sqrt(variance + other.variance);
    return spread > 0 ? (value - other.value) / spread : 0;
  }

  public Amount from(String source) {
    return Amount.of(value, source, variance);
  }

  private Limits limits(double lower, double upper, double caught) {
    return new Limits(Math.max(lower, Math.min(caught, value)), upper);
  }
}
