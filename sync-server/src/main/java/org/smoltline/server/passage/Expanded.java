package org.smoltline.server.passage;

import static java.util.Comparator.comparing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.server.passage.expand.Expansion;
import org.smoltline.server.passage.expand.Pool;
import org.smoltline.server.passage.expand.Study;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.EfficiencyTrial;

/**
 * One gear's catch, or all gears' together, after it has been filled and expanded.
 *
 * @param trials with those that were left out
 */
record Expanded(
    List<Passing> parts,
    List<EfficiencyTrial> trials,
    List<Passage.StratumRow> strata,
    List<Expansion.Term> terms) {

  /** The gear's name keeps its errors apart from those of other gears. */
  static Expanded of(
      Study study,
      List<EfficiencyTrial> trials,
      Expansion expansion,
      Function<LocalDate, Map<String, Amount>> stages,
      String gear) {
    List<Passing> parts = new ArrayList<>();
    List<List<Passing>> byStratum =
        Stream.<List<Passing>>generate(ArrayList::new).limit(expansion.strata().size()).toList();
    for (CatchShare share : study.shares()) {
      Expansion.Factor factor = expansion.factors().apply(share);
      LocalDate day = LocalDate.ofInstant(share.end(), study.zone());
      Amount fish =
          share
              .fish()
              .times(factor.perFish())
              .withError("count " + parts.size(), share.fish().value() * factor.countVariance());
      Passing part =
          new Passing(
              day,
              share,
              fish.apart(gear),
              share.caught() * factor.perFish().value(),
              stages.apply(day));
      parts.add(part);
      byStratum.get(factor.stratum()).add(part);
    }
    return new Expanded(
        parts,
        trials,
        IntStream.range(0, byStratum.size())
            .mapToObj(i -> row(new Pool(expansion.strata().get(i)), byStratum.get(i), gear))
            .toList(),
        expansion.terms());
  }

  /** Several gears' trials and strata, with the parts of their passage that count. */
  static Expanded together(List<Expanded> gears, List<Passing> parts) {
    Map<String, EfficiencyTrial> trials = new LinkedHashMap<>();
    gears.forEach(
        gear -> gear.trials.forEach(trial -> trials.merge(trial.id(), trial, Expanded::atBoth)));
    return new Expanded(
        parts,
        trials.values().stream().sorted(comparing(EfficiencyTrial::time)).toList(),
        gears.stream().flatMap(gear -> gear.strata.stream()).toList(),
        gears.stream().flatMap(gear -> gear.terms.stream()).toList());
  }

  private static EfficiencyTrial atBoth(EfficiencyTrial a, EfficiencyTrial b) {
    if (!a.used() || !b.used()) {
      return a.used() ? a : b;
    }
    return new EfficiencyTrial(
        a.id(),
        a.time(),
        a.released(),
        a.recaptured() + b.recaptured(),
        a.coneShare(),
        null,
        a.forkLengthMm(),
        Map.of());
  }

  private static Passage.StratumRow row(Pool pool, List<Passing> parts, String gear) {
    Estimate passage = Passing.total(parts).estimate();
    double caught = Passing.sum(parts, share -> share.fish().value());
    return new Passage.StratumRow(
        gear.isEmpty() ? null : gear,
        pool.trials().stream().map(EfficiencyTrial::id).toList(),
        pool.released(),
        pool.recaptured(),
        passage.value() > 0 ? caught / passage.value() : 1 / pool.perFish(),
        caught,
        passage.value(),
        passage.standardError());
  }
}
