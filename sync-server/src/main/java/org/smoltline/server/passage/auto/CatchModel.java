package org.smoltline.server.passage.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;

/**
 * The catch rate on any day, from the sets around it. Its logarithm is a level that wanders, plus
 * terms in flow, plus a scatter of each set's own. The day's rate is a fitted multiple of the
 * night's. Counts are Poisson, and are fitted by penalised quasi-likelihood (Breslow and Clayton
 * 1993).
 */
public final class CatchModel {
  private static final double USUAL_DAY_RATIO = 0.5;
  private static final double USUAL_SD = 0.25;
  private static final int ROUNDS = 6;

  /** No rate is drawn above this multiple of the highest that was seen. */
  private static final double HEADROOM = 5;

  private final List<Count> counts;
  private final List<List<Double>> covariates;
  private final long seed;
  private final double mostRate;
  private final List<LocalLevel.Fit> draws;
  private final Map<List<Integer>, Amount> rates = new HashMap<>();
  private List<LocalLevel.Point> points = List.of();
  private double stepSd = USUAL_SD;
  private double scatterSd = USUAL_SD;

  /**
   * A set's catch.
   *
   * @param doubt the variance of its log rate from having fished only in part
   */
  public record Count(int day, double fish, double nightHours, double dayHours, double doubt) {}

  /**
   * Needs a count with fish. There is a log flow, known or not, for every day that may be asked.
   */
  public CatchModel(List<Count> counts, List<Optional<Double>> logFlows, long seed) {
    this.counts = counts;
    this.seed = seed;
    covariates = flowTerms(logFlows);
    mostRate =
        HEADROOM
            * counts.stream()
                .mapToDouble(count -> count.fish / Math.max(1, count.nightHours + count.dayHours))
                .max()
                .orElseThrow();
    LocalLevel fitted = fitted();
    SplittableRandom random = new SplittableRandom(seed).split();
    draws = Stream.generate(() -> fitted.solve(random::nextGaussian)).limit(Draws.FEWEST).toList();
  }

  /**
   * Fish an hour.
   *
   * @param count the index of the set in which the hours were lost, or −1 for a gap between sets
   */
  public Amount rate(int day, int count, boolean daytime) {
    return rates.computeIfAbsent(
        List.of(day, count, daytime ? 1 : 0),
        key -> {
          // The same seed gives a day and its night the same scatter.
          SplittableRandom random =
              new SplittableRandom(seed + 7_919L * (count < 0 ? -1 - day : 1 + count)).split();
          LocalLevel.Point own = count < 0 ? null : points.get(count);
          double told =
              own == null ? 0 : scatterSd * scatterSd / (scatterSd * scatterSd + own.variance());
          return Amount.ofDraws(
              draws.stream()
                  .mapToDouble(
                      fit -> {
                        double scatter =
                            scatterSd * Math.sqrt(1 - told) * random.nextGaussian()
                                + (own == null ? 0 : told * (own.y() - fit.at(own.day(), own.x())));
                        double ratio = dayRatio(fit);
                        return Math.min(
                                mostRate, Math.exp(fit.at(day, covariates.get(day)) + scatter))
                            * 2
                            * (daytime ? ratio : 1)
                            / (1 + ratio);
                      })
                  .toArray());
        });
  }

  /** The rate by day over the rate by night. */
  public Amount dayRatio() {
    return Amount.ofDraws(draws.stream().mapToDouble(CatchModel::dayRatio).toArray());
  }

  private static double dayRatio(LocalLevel.Fit fit) {
    return USUAL_DAY_RATIO * Math.exp(fit.slopes().get(fit.slopes().size() - 1));
  }

  public boolean usesFlow() {
    return !covariates.get(0).isEmpty();
  }

  private LocalLevel fitted() {
    double[] logMeans = counts.stream().mapToDouble(count -> Math.log(count.fish + 0.5)).toArray();
    double ratio = USUAL_DAY_RATIO;
    for (int round = 1; ; round++) {
      double about = ratio;
      points =
          IntStream.range(0, counts.size())
              .mapToObj(i -> linearised(counts.get(i), logMeans[i], about))
              .toList();
      LocalLevel best = likeliest();
      if (round == ROUNDS) {
        return best;
      }
      LocalLevel.Fit fit = best.solve(() -> 0);
      ratio = Math.max(ratio / 3, Math.min(ratio * 3, dayRatio(fit)));
      for (int i = 0; i < logMeans.length; i++) {
        LocalLevel.Point point = points.get(i);
        double poisson = Math.exp(-logMeans[i]);
        double left =
            (point.y() - fit.at(point.day(), point.x()))
                * poisson
                / (scatterSd * scatterSd + point.variance());
        logMeans[i] += Math.max(-1, Math.min(1, counts.get(i).fish * poisson - 1 - left));
      }
    }
  }

  private LocalLevel.Point linearised(Count count, double logMean, double ratio) {
    double hours = count.nightHours + ratio * count.dayHours;
    double slope = ratio * count.dayHours / hours - ratio / (1 + ratio);
    double poisson = Math.exp(-logMean);
    double y =
        logMean
            + count.fish * poisson
            - 1
            - Math.log(2 * hours / (1 + ratio))
            + slope * Math.log(ratio / USUAL_DAY_RATIO);
    return new LocalLevel.Point(
        count.day,
        Stream.concat(covariates.get(count.day).stream(), Stream.of(slope)).toList(),
        y,
        poisson + count.doubt);
  }

  /** Climbs a grid of the two SDs, from where they were. Their log-normal priors end the climb. */
  private LocalLevel likeliest() {
    LocalLevel best = new LocalLevel(points, covariates.size(), stepSd, scatterSd);
    for (boolean moved = true; moved; ) {
      moved = false;
      for (double[] by : new double[][] {{1.15, 1}, {1 / 1.15, 1}, {1, 1.15}, {1, 1 / 1.15}}) {
        LocalLevel tried =
            new LocalLevel(points, covariates.size(), stepSd * by[0], scatterSd * by[1]);
        if (tried.logMarginal() + logPrior(stepSd * by[0], scatterSd * by[1])
            > best.logMarginal() + logPrior(stepSd, scatterSd) + 1e-6) {
          best = tried;
          stepSd *= by[0];
          scatterSd *= by[1];
          moved = true;
        }
      }
    }
    return best;
  }

  private static double logPrior(double step, double scatter) {
    return -Math.pow(Math.log(step / USUAL_SD), 2) - Math.pow(Math.log(scatter / USUAL_SD), 2);
  }

  /** The flow, its change since the day before, and that change if it is a rise. */
  private static List<List<Double>> flowTerms(List<Optional<Double>> logFlows) {
    double[] known =
        logFlows.stream().flatMap(Optional::stream).mapToDouble(flow -> flow).toArray();
    if (2 * known.length <= logFlows.size()) {
      return Collections.nCopies(logFlows.size(), List.of());
    }
    double mean = Draws.mean(known);
    List<List<Double>> terms = new ArrayList<>();
    double before = known[0];
    for (Optional<Double> each : logFlows) {
      double flow = each.orElse(before);
      terms.add(List.of(flow - mean, flow - before, Math.max(0, flow - before)));
      before = flow;
    }
    return terms;
  }
}
