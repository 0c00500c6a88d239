package org.smoltline.server.passage.expand;

import java.util.List;
import java.util.function.Function;
import org.smoltline.input.Check;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.EfficiencyTrial;

/**
 * A fitted model of efficiency.
 *
 * @param strata the trials of each; one for a model that is not stratified
 * @param terms of a regression
 */
public record Expansion(
    Function<CatchShare, Factor> factors, List<List<EfficiencyTrial>> strata, List<Term> terms) {

  /**
   * What a share of the catch is multiplied by.
   *
   * @param perFish one over the efficiency
   * @param countVariance what each fish adds to the variance, by having been caught by chance
   */
  public record Factor(Amount perFish, double countVariance, int stratum) {
    /** With a binomial catch, whose variance is multiplied by a dispersion. */
    static Factor binomial(Amount perFish, double dispersion, int stratum) {
      return new Factor(
          perFish, dispersion * perFish.value() * Math.max(0, perFish.value() - 1), stratum);
    }
  }

  /** A coefficient of logit efficiency. */
  public record Term(String name, double estimate, double se) {}

  static Expansion constant(Factor factor, List<EfficiencyTrial> trials) {
    return new Expansion(share -> factor, List.of(trials), List.of());
  }

  /** For fish that are caught at some multiple of the rate of the marked ones. */
  Expansion withEfficiencyTimes(double multiplier) {
    return new Expansion(
        factors.andThen(
            factor -> {
              Amount perFish = factor.perFish.times(1 / multiplier);
              Check.that(
                  perFish.value() >= 1,
                  "The multiplier makes the efficiency over 100%. Lower expand.multiplier.");
              return new Factor(
                  perFish, factor.countVariance / (multiplier * multiplier), factor.stratum);
            }),
        strata,
        terms);
  }
}
