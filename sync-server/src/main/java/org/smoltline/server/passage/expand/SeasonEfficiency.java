package org.smoltline.server.passage.expand;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.numbers.Line;
import org.smoltline.server.passage.recipe.Expand;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;

/** One efficiency for the whole season. */
final class SeasonEfficiency {
  /** As in Seiler et al. 2002, Appendix A. */
  private static final double ALPHA = 0.10;

  private SeasonEfficiency() {}

  /** Σm / ΣM (Seiler et al. 2002, Appendix A, Eq. 12). For clipped fish it is Dolphin's YCCE. */
  static Expansion pooled(List<EfficiencyTrial> trials, Notes notes) {
    Pool pool = new Pool(trials);
    double rate = pool.recaptured() / pool.released();
    return of(
        new Estimate(rate, rate * (1 - rate) / pool.released()), "the pooled rate", trials, notes);
  }

  /** The mean of the trials' rates, with the variance of their spread (the same, Eqs. 3 and 16). */
  static Expansion mean(List<EfficiencyTrial> trials, Notes notes) {
    return trials.size() == 1
        ? pooled(trials, notes)
        : of(
            Estimate.meanOf(trials.stream().mapToDouble(EfficiencyTrial::efficiency).toArray()),
            "the mean of " + Text.count(trials.size(), "trial"),
            trials,
            notes);
  }

  static Expansion tested(List<EfficiencyTrial> trials, Notes notes) {
    if (trials.size() == 1) {
      return pooled(trials, notes);
    }
    int df = trials.size() - 1;
    double chiSquare = new Pool(trials).chiSquare();
    boolean differ = 1 - new ChiSquaredDistribution(df).cumulativeProbability(chiSquare) < ALPHA;
    notes.step(
        "The trials "
            + (differ ? "differ" : "agree")
            + ": chi-square "
            + Notes.decimal(chiSquare)
            + " on "
            + df
            + " df.");
    return differ ? mean(trials, notes) : pooled(trials, notes);
  }

  /** Petersen's M / m, with Seber's variance (Dolphin 2003, Eqs. 1 and 3). */
  static Expansion recaptureRatio(List<EfficiencyTrial> trials) {
    Pool pool = new Pool(trials);
    Expansion.Factor chapman = pool.factor(0);
    return Expansion.constant(
        new Expansion.Factor(
            new Amount(pool.released() / pool.recaptured(), chapman.perFish().errors()),
            chapman.countVariance(),
            0),
        trials);
  }

  /** ACCE: the slope, through zero, of each season's recapture rate on its share of time fished. */
  static Expansion overSeasons(List<EfficiencyTrial> seasons, Notes notes) {
    if (seasons.size() == 1) {
      notes.warn("Only one season has clipped fish, so this is that season's efficiency.");
      return pooled(seasons, notes);
    }
    Line.Proportion slope =
        Line.throughZero(
            seasons.stream().mapToDouble(EfficiencyTrial::coneShare).toArray(),
            seasons.stream()
                .mapToDouble(each -> (double) each.recaptured() / each.released())
                .toArray());
    return of(
        slope.slope(), "the average of " + Text.count(seasons.size(), "season"), seasons, notes);
  }

  static Expansion given(Expand expand, Notes notes) {
    if (expand.efficiencySe() == null) {
      notes.warn("The efficiency that was given is taken as exact. Set expand.efficiencySe.");
    }
    double se = requireNonNullElse(expand.efficiencySe(), 0.0);
    return of(
        new Estimate(requireNonNull(expand.efficiency()), se * se), "as given", List.of(), notes);
  }

  private static Expansion of(
      Estimate efficiency, String how, List<EfficiencyTrial> trials, Notes notes) {
    Check.that(
        efficiency.value() <= 1,
        "The efficiency comes to over 100%. Check the numbers released, and the days on which"
            + " clipped fish pass.");
    notes.step("Efficiency is " + Notes.percent(efficiency.value()) + ", " + how + ".");
    return Expansion.constant(
        Expansion.Factor.binomial(efficiency.from("efficiency").inverse(), 1, 0), trials);
  }
}
