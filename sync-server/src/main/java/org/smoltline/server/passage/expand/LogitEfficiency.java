package org.smoltline.server.passage.expand;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.smoltline.input.BadInput;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Glm;
import org.smoltline.server.passage.season.EfficiencyTrial;

/** What the regressions of logit efficiency have in common. */
final class LogitEfficiency {
  private LogitEfficiency() {}

  static Optional<Glm> fit(List<EfficiencyTrial> trials, Function<EfficiencyTrial, double[]> x) {
    return Glm.fit(
        Glm.Family.BINOMIAL,
        trials.stream()
            .map(
                trial ->
                    Glm.row((double) trial.recaptured(), trial.fullConeReleased(), x.apply(trial)))
            .toList());
  }

  static BadInput allRecaptured() {
    return new BadInput(
        "Every marked fish was recaptured, which a logistic model cannot fit. Check the numbers"
            + " released, or use petersen.");
  }

  /** 1 + exp(−y), with the variance of a log-normal (Watry et al. 2008, Eqs. A5 and A6). */
  static Amount perFish(Amount logit) {
    double odds = Math.exp(-logit.value());
    double variance = logit.variance();
    double skew =
        variance > 0 ? Math.sqrt(Math.exp(variance) * Math.expm1(variance) / variance) : 1;
    return logit.transformed(1 + odds, -odds * skew);
  }
}
