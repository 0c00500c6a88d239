package org.smoltline.server.passage.sampling;

import java.util.SplittableRandom;

/** A random-walk Metropolis step, whose size tunes itself to an acceptance of 44%. */
public final class Step {
  private static final double WANTED = 0.44;

  private final SplittableRandom random;
  private double size;
  private int tried;

  public Step(SplittableRandom random, double size) {
    this.random = random;
    this.size = size;
  }

  public double next() {
    return size * random.nextGaussian();
  }

  public boolean accepts(double logRatio, boolean tuning) {
    boolean accepted = accepts(logRatio, random);
    if (tuning) {
      size *= Math.exp(((accepted ? 1 : 0) - WANTED) / Math.sqrt(1 + tried++ / 4.0));
    }
    return accepted;
  }

  /** The Metropolis rule. A ratio that is not a number is refused. */
  public static boolean accepts(double logRatio, SplittableRandom random) {
    return logRatio >= 0 || random.nextExponential() > -logRatio;
  }
}
