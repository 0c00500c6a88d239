package org.smoltline.server.passage.spline;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.sampling.Posterior;

/**
 * The data of the model, with BTSPAS's default priors.
 *
 * @param segments the number of strata between one jump and the next
 */
public record SplineModel(List<Stratum> strata, List<Integer> segments) {
  private static final double WANTED_ESS = 4_000;

  /** Updates of one stratum or one delay that a run may make: some seconds' work. */
  private static final double MOST_WORK = 4e7;

  /**
   * One week, or day.
   *
   * @param unmarked absent if it is not known
   * @param released none if its recaptures are not known
   * @param recaptured of its release, after a delay of 0, 1, 2… strata; as many for every stratum
   * @param covariates of logit efficiency
   * @param closed the trap was not fishing
   */
  public record Stratum(
      @Nullable Long unmarked,
      double released,
      List<Long> recaptured,
      List<Double> covariates,
      boolean closed) {

    double allRecaptured() {
      return recaptured.stream().mapToDouble(Long::doubleValue).sum();
    }
  }

  /** Each draw holds the strata's passage, then the coefficients, then the total. */
  public Posterior sample(long seed) {
    int kept = Draws.FEWEST * (strata.size() <= 100 ? 4 : 2);
    double work = (double) kept * strata.size() * (1 + longestDelay());
    return Posterior.sample(
        random -> new SplineChain(this, random),
        seed,
        new Posterior.Plan(kept, 600, 1, (int) Math.min(64, MOST_WORK / work), WANTED_ESS));
  }

  int longestDelay() {
    return strata.get(0).recaptured.size() - 1;
  }

  double pooledLogit() {
    double recaptured = strata.stream().mapToDouble(Stratum::allRecaptured).sum();
    return Math.log(
        recaptured
            / Math.max(0.5, strata.stream().mapToDouble(Stratum::released).sum() - recaptured));
  }

  /** The diagonal model's is the spread of the trials, where they have one. */
  double interceptSd() {
    double[] logits =
        strata.stream()
            .filter(each -> each.released > 0)
            .mapToDouble(
                each ->
                    Math.log(
                        (each.allRecaptured() + 0.5)
                            / (each.released - each.allRecaptured() + 0.5)))
            .toArray();
    return longestDelay() > 0 || Arrays.stream(logits).distinct().count() < 2
        ? 2
        : Math.sqrt(Draws.variance(logits));
  }

  /** Of logit efficiency about its line. */
  double mostPrecision() {
    return longestDelay() > 0 ? Double.POSITIVE_INFINITY : 10;
  }
}
