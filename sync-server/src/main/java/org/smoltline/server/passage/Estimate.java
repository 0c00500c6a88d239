package org.smoltline.server.passage;

/** A number of fish, and its variance. */
public record Estimate(double value, double variance) {
  private static final double Z_95 = 1.96;

  public double standardError() {
    return Math.sqrt(variance);
  }

  /** The normal 95% limit, but never fewer fish than were in hand. */
  public double lower(double caught) {
    return Math.max(caught, value - Z_95 * standardError());
  }

  public double upper() {
    return value + Z_95 * standardError();
  }
}
