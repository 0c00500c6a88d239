package org.smoltline.server.passage.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.sampling.Posterior;

/**
 * Mean efficiency is logistic in its terms, a slow drift, and a level for each season. Each day's
 * efficiency is beta about that mean, so a day's trials are beta-binomial.
 *
 * @param days of the season, in order
 * @param trials one for each day that had any
 */
public record EfficiencyModel(List<Term> terms, List<Day> days, List<Trial> trials) {

  /** A covariate's prior: the chance that it matters at all, and a normal slope if it does. */
  public record Term(String name, double chance, double mean, double sd) {}

  /**
   * A day with catch.
   *
   * @param along the season, from 0 to 1
   * @param trial the index of its own, or −1
   */
  public record Day(double along, List<Double> covariates, double fish, int trial) {}

  /** Its season is 0 for this one, and counts up through those that are borrowed. */
  public record Trial(
      int season, double along, List<Double> covariates, double released, double recaptured) {}

  /**
   * Each draw holds the fish that pass for each one caught on each day; then the intercept, the
   * slopes, the daily SD and the drift's SD; then each day's mean logit; then the total.
   */
  public Posterior sample(long seed) {
    return Posterior.sample(
        random -> new EfficiencyChain(this, random),
        seed,
        new Posterior.Plan(
            Draws.FEWEST, 300, 2, Math.max(2, Math.min(32, 800 / trials.size())), 600));
  }

  /**
   * The fish that pass for each one caught, day by day. More were caught where the fitted curve is
   * too low than where it is too high, which inflates the total by exp(V), where V is the variance
   * of its errors along the run. That is divided out.
   */
  public List<Amount> perFish(Posterior posterior) {
    int first = days.size() + terms.size() + 3;
    double[] means =
        IntStream.range(0, days.size())
            .mapToDouble(d -> Draws.mean(posterior.column(first + d)))
            .toArray();
    double[] weights =
        IntStream.range(0, days.size())
            .mapToDouble(d -> days.get(d).fish * (1 + Math.exp(-means[d])))
            .toArray();
    double whole = Arrays.stream(weights).sum();
    double[] variances =
        posterior.draws().stream()
            .mapToDouble(
                draw -> {
                  double sum = 0;
                  double squares = 0;
                  for (int d = 0; d < means.length; d++) {
                    double error = draw[first + d] - means[d];
                    sum += weights[d] / whole * error;
                    squares += weights[d] / whole * error * error;
                  }
                  return squares - sum * sum;
                })
            .toArray();
    double deflation = Math.exp(-Draws.quantile(variances, 0.5));
    return IntStream.range(0, days.size())
        .mapToObj(
            d ->
                Amount.ofDraws(
                    Arrays.stream(posterior.column(d))
                        .map(fish -> 1 + (fish - 1) * deflation)
                        .toArray()))
        .toList();
  }
}
