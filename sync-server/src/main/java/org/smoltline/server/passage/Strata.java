package org.smoltline.server.passage;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** A season's efficiency strata. Each runs from its first release until the next stratum's. */
final class Strata {
  static final String NEEDS_TRIALS =
      "Passage cannot be estimated until marked fish are released upstream and some are"
          + " recaptured.";

  /** With fewer, the efficiency has a coefficient of variation of over about 40%. */
  private static final int FEW_RECAPTURES = 7;

  private final List<EfficiencyTrial> used;
  private final List<Pool> pools;

  Strata(List<EfficiencyTrial> trials, ZoneId zone) {
    used = trials.stream().filter(EfficiencyTrial::used).toList();
    String reasons =
        trials.stream().map(EfficiencyTrial::leftOut).distinct().collect(Collectors.joining("; "));
    Check.that(
        !used.isEmpty(),
        (trials.isEmpty()
                ? "There are no efficiency trials. "
                : "No efficiency trial can be used: " + reasons + ". ")
            + NEEDS_TRIALS);
    Check.that(
        recaptured() > 0,
        "None of the "
            + Text.whole((double) released())
            + " marked fish was recaptured, so the trap's efficiency is unknown. Release more fish,"
            + " or widen the dates.");
    pools = Pool.of(used, zone);
  }

  long released() {
    return used.stream().mapToLong(EfficiencyTrial::released).sum();
  }

  long recaptured() {
    return used.stream().mapToLong(EfficiencyTrial::recaptured).sum();
  }

  /** The passage that some shares of the catch stand for: a day's, or the season's. */
  Estimate expand(List<CatchShare> shares) {
    double passage = 0;
    double variance = 0;
    Map<String, Double> earlier = new HashMap<>();
    for (Pool pool : pools) {
      List<CatchShare> within = within(pool, shares);
      Stratum stratum = pool.expand(within);
      passage += stratum.passage();
      variance += stratum.variance();
      // A gap that spans two strata was filled at one rate, so they covary.
      for (Map.Entry<String, Double> error : CatchShare.errorsOf(within).entrySet()) {
        double sd = error.getValue() * stratum.expansion();
        variance += 2 * sd * earlier.getOrDefault(error.getKey(), 0.0);
        earlier.merge(error.getKey(), sd, Double::sum);
      }
    }
    return new Estimate(passage, variance);
  }

  /** From the counted fish alone to the estimate, one step at a time. */
  Passage.Steps steps(List<CatchShare> shares) {
    double caught = shares.stream().mapToDouble(CatchShare::caught).sum();
    List<CatchShare> counted =
        shares.stream()
            .map(share -> new CatchShare(share.end(), share.caught(), 0, Map.of()))
            .toList();
    return new Passage.Steps(
        new Stratum(caught, 0, (double) released(), (double) recaptured()).passage(),
        expand(counted).value());
  }

  List<Passage.StratumRow> rows(List<CatchShare> shares, List<String> warnings) {
    List<Passage.StratumRow> rows = new ArrayList<>();
    for (Pool pool : pools) {
      Stratum stratum = pool.expand(within(pool, shares));
      rows.add(
          new Passage.StratumRow(
              pool.trials().stream().map(EfficiencyTrial::id).toList(),
              stratum.released(),
              stratum.recaptured(),
              1 / stratum.expansion(),
              stratum.unmarked(),
              stratum.passage(),
              Math.sqrt(stratum.variance())));
      if (stratum.recaptured() < FEW_RECAPTURES) {
        warnings.add(
            "Stratum "
                + rows.size()
                + " rests on "
                + Text.count(Math.round(stratum.recaptured()), "recapture")
                + ". With fewer than 7, its estimate is imprecise and may be low.");
      }
    }
    return rows;
  }

  private List<CatchShare> within(Pool pool, List<CatchShare> shares) {
    int index = pools.indexOf(pool);
    Instant after = index == 0 ? Instant.MIN : pool.start();
    Instant until = index == pools.size() - 1 ? Instant.MAX : pools.get(index + 1).start();
    return shares.stream()
        .filter(share -> share.end().isAfter(after) && !share.end().isAfter(until))
        .toList();
  }
}
