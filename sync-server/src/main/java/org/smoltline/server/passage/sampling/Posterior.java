package org.smoltline.server.passage.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The draws of several chains, run side by side until they agree. */
public record Posterior(List<double[]> draws, Convergence convergence) {

  /** Fixed, so that a seed gives the same digits on any number of cores. */
  private static final int CHAINS = 4;

  /**
   * How long to sample. Limits are on work, not time, so that a run repeats.
   *
   * @param kept draws, from all chains together
   * @param warmUp sweeps of each chain that are thrown away
   * @param thinning sweeps to a draw at first; it doubles until the wanted effective size is
   *     reached
   */
  public record Plan(int kept, int warmUp, int thinning, int mostThinning, double wantedEss) {}

  public static Posterior sample(Function<SplittableRandom, Chain> start, long seed, Plan plan) {
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Run> runs = Stream.generate(seeds::split).limit(CHAINS).map(start).map(Run::new).toList();
    for (int thinning = plan.thinning; ; thinning *= 2) {
      int every = thinning;
      runs.parallelStream().forEach(run -> run.extend(plan, every));
      // A long tail can hide poor mixing, and so can taking its logarithm.
      Convergence convergence = judged(runs, total -> total).worseOf(judged(runs, Math::log1p));
      if ((convergence.reached() && convergence.ess() >= plan.wantedEss)
          || 2 * thinning > plan.mostThinning) {
        return new Posterior(runs.stream().flatMap(run -> run.kept.stream()).toList(), convergence);
      }
    }
  }

  /** One quantity's draws. */
  public double[] column(int index) {
    double[] column = new double[draws.size()];
    Arrays.setAll(column, i -> draws.get(i)[index]);
    return column;
  }

  private static Convergence judged(List<Run> runs, DoubleUnaryOperator scale) {
    return Convergence.of(
        runs.stream()
            .map(
                run ->
                    run.kept.stream()
                        .mapToDouble(draw -> scale.applyAsDouble(draw[draw.length - 1]))
                        .toArray())
            .toList());
  }

  private static final class Run {
    private final Chain chain;
    private List<double[]> kept = List.of();

    Run(Chain chain) {
      this.chain = chain;
    }

    /** Drops every other draw, and makes up the number. */
    void extend(Plan plan, int thinning) {
      List<double[]> draws = new ArrayList<>();
      for (int i = 1; i < kept.size(); i += 2) {
        draws.add(kept.get(i));
      }
      sweep(kept.isEmpty() ? plan.warmUp : 0, true);
      kept = draws;
      while (draws.size() < plan.kept / CHAINS) {
        sweep(thinning, false);
        draws.add(chain.draw());
      }
    }

    private void sweep(int times, boolean tuning) {
      for (int i = 0; i < times; i++) {
        chain.sweep(tuning);
      }
    }
  }
}
