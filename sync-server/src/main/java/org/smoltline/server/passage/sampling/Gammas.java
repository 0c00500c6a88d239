package org.smoltline.server.passage.sampling;

import java.util.SplittableRandom;

/** The gamma function and distribution, as fast as a sampler's inner loop needs them. */
public final class Gammas {
  private static final double STIRLING_FROM = 8;

  private Gammas() {}

  /** log Γ(x + n) − log Γ(x), to 1e-7, for x over 0 and n not negative. */
  public static double logRising(double x, double n) {
    if (n == 0) {
      return 0;
    }
    double low = x;
    double high = x + n;
    double ratio = 1;
    for (; low < STIRLING_FROM; low++, high++) {
      ratio *= low / high;
    }
    return stirling(high) - stirling(low) + (ratio == 1 ? 0 : Math.log(ratio));
  }

  /** A draw with a rate of 1 (Marsaglia and Tsang 2000). */
  public static double draw(double shape, SplittableRandom random) {
    if (shape < 1) {
      return draw(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + c * z;
      double v = root * root * root;
      double u = random.nextDouble();
      if (v > 0
          && (u < 1 - 0.0331 * z * z * z * z
              || Math.log(u) < z * z / 2 + d * (1 - v + Math.log(v)))) {
        return d * v;
      }
    }
  }

  /** Less its constant. */
  private static double stirling(double x) {
    double inverse = 1 / x;
    return (x - 0.5) * Math.log(x) - x + inverse * (1.0 / 12 - inverse * inverse * (1.0 / 360));
  }
}
