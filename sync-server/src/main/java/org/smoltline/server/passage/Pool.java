package org.smoltline.server.passage;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Adjacent trials that are taken to share one efficiency. */
record Pool(List<EfficiencyTrial> trials) {
  private static final double ALPHA = 0.05;

  /**
   * Pools trials in turn while a G-test finds no difference (Zimmerman et al.). Two rules are ours:
   * trials of one day are never split, since no catch lies between them; and a pool with no
   * recapture joins its neighbour, since it sets no upper bound on passage.
   *
   * @param trials in order of time
   */
  static List<Pool> of(List<EfficiencyTrial> trials, ZoneId zone) {
    List<Pool> days =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    trial -> LocalDate.ofInstant(trial.time(), zone),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(Pool::new)
            .toList();
    List<Pool> tested = join(days, (pool, next) -> pool.probabilityOfNoDifference(next) >= ALPHA);
    return join(tested, (pool, next) -> pool.recaptured() == 0 || next.recaptured() == 0);
  }

  Instant start() {
    return trials.get(0).time();
  }

  double released() {
    return trials.stream().mapToDouble(EfficiencyTrial::fullConeReleased).sum();
  }

  double recaptured() {
    return trials.stream().mapToDouble(EfficiencyTrial::recaptured).sum();
  }

  Stratum expand(List<CatchShare> shares) {
    return new Stratum(
        shares.stream().mapToDouble(CatchShare::fish).sum(),
        CatchShare.varianceOf(shares),
        released(),
        recaptured());
  }

  /** The p-value of the G-test of seen against unseen fish, uncorrected (Sokal and Rohlf 1981). */
  double probabilityOfNoDifference(Pool other) {
    double shared = (recaptured() + other.recaptured()) / (released() + other.released());
    double g = 2 * (logLikelihoodRatio(shared) + other.logLikelihoodRatio(shared));
    return 1 - new ChiSquaredDistribution(1).cumulativeProbability(Math.max(0, g));
  }

  private double logLikelihoodRatio(double efficiency) {
    return term(recaptured(), released() * efficiency)
        + term(released() - recaptured(), released() * (1 - efficiency));
  }

  private static double term(double observed, double expected) {
    return observed == 0 ? 0 : observed * Math.log(observed / expected);
  }

  private static List<Pool> join(
      List<Pool> pools, java.util.function.BiPredicate<Pool, Pool> together) {
    List<Pool> joined = new ArrayList<>();
    for (Pool next : pools) {
      int last = joined.size() - 1;
      if (last >= 0 && together.test(joined.get(last), next)) {
        joined.set(
            last,
            new Pool(
                Stream.concat(joined.get(last).trials.stream(), next.trials.stream()).toList()));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }
}
