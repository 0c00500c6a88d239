package org.smoltline.server.passage.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.smoltline.server.passage.numbers.Draws;

/**
 * How far a sampled total can be trusted (Gelman et al. 2013, sections 11.4 and 11.5).
 *
 * @param ess its effective number of independent draws
 * @param rhat split R-hat, which is 1 when the halves of all chains agree
 */
public record Convergence(double ess, double rhat) {
  private static final double FEWEST_EFFECTIVE = 400;
  private static final double HIGHEST_RHAT = 1.01;

  /** Of chains of equal length. */
  public static Convergence of(List<double[]> chains) {
    int length = chains.get(0).length / 2;
    List<double[]> halves =
        chains.stream()
            .flatMap(
                chain ->
                    Stream.of(
                        Arrays.copyOf(chain, length),
                        Arrays.copyOfRange(chain, length, 2 * length)))
            .toList();
    double within = halves.stream().mapToDouble(Draws::variance).average().orElseThrow();
    double pooled =
        within * (length - 1) / length
            + Draws.variance(halves.stream().mapToDouble(Draws::mean).toArray());
    double draws = (double) length * halves.size();
    if (!(within > 0)) {
      return pooled > 0
          ? new Convergence(halves.size(), Float.MAX_VALUE)
          : new Convergence(draws, 1);
    }
    // Geyer's sum of autocorrelations, in pairs for as long as they are positive and falling.
    double time = -1;
    double pair = 2;
    for (int lag = 0; lag + 1 < length / 2 && pair > 0; lag += 2) {
      pair =
          Math.min(pair, 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled));
      time += 2 * Math.max(0, pair);
    }
    return new Convergence(draws / Math.max(1, time), Math.sqrt(pooled / within));
  }

  public boolean reached() {
    return ess >= FEWEST_EFFECTIVE && rhat <= HIGHEST_RHAT;
  }

  public Convergence worseOf(Convergence other) {
    return new Convergence(Math.min(ess, other.ess), Math.max(rhat, other.rhat));
  }

  private static double variogram(List<double[]> chains, int lag) {
    double squares = 0;
    for (double[] chain : chains) {
      for (int i = lag; i < chain.length; i++) {
        squares += (chain[i] - chain[i - lag]) * (chain[i] - chain[i - lag]);
      }
    }
    return squares / chains.size() / (chains.get(0).length - lag);
  }
}
