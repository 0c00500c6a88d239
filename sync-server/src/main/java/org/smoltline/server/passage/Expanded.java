package org.smoltline.server.passage;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.passage.expand.Expansion;
import org.smoltline.server.passage.expand.Pool;
import org.smoltline.server.passage.expand.Study;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.sampling.Convergence;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.EfficiencyTrial;

/**
 * One gear's catch, or all gears' together, after it has been filled and expanded.
 *
 * @param trials with those that were left out
 * @param sampled how well a posterior was sampled, and its run timing
 */
record Expanded(
    List<Passing> parts,
    List<EfficiencyTrial> trials,
    List<Passage.StratumRow> strata,
    List<Expansion.Term> terms,
    Expansion.@Nullable Sampled sampled) {

  /** The gear's name keeps its errors apart from those of other gears. */
  static Expanded of(
      Study study,
      List<EfficiencyTrial> trials,
      Expansion expansion,
      Function<LocalDate, Map<String, Amount>> stages,
      String gear) {
    List<Passing> parts = new ArrayList<>();
    List<Integer> strata = new ArrayList<>();
    for (CatchShare share : study.shares()) {
      Expansion.Factor factor = expansion.factors().apply(share);
      LocalDate day = LocalDate.ofInstant(share.end(), study.zone());
      Amount fish =
          share
              .fish()
              .times(factor.perFish())
              .withError("count " + parts.size(), share.fish().value() * factor.countVariance());
      parts.add(
          new Passing(
              day,
              share,
              fish.apart(gear),
              share.caught() * factor.perFish().value(),
              stages.apply(day)));
      strata.add(factor.stratum());
    }
    Expansion.Sampled sampled = expansion.sampled();
    if (sampled != null) {
      for (Expansion.Uncaught each : sampled.uncaught()) {
        parts.add(new Passing(each.day(), null, each.fish(), 0, stages.apply(each.day())));
        strata.add(each.stratum());
      }
      // Medians do not add, so the parts are scaled to sum to the median of the whole.
      Amount total = Passing.total(parts);
      double scale = Draws.quantile(total.draws(), 0.5) / total.value();
      parts.replaceAll(part -> part.recentred(scale));
    }
    Map<Integer, List<Passing>> byStratum =
        IntStream.range(0, parts.size())
            .boxed()
            .collect(groupingBy(strata::get, Collectors.mapping(parts::get, toList())));
    return new Expanded(
        parts,
        trials,
        IntStream.range(0, expansion.strata().size())
            .mapToObj(
                i ->
                    row(
                        new Pool(expansion.strata().get(i)),
                        byStratum.getOrDefault(i, List.of()),
                        gear,
                        sampled == null || sampled.labels().isEmpty()
                            ? null
                            : sampled.labels().get(i)))
            .toList(),
        expansion.terms(),
        sampled);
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
        gears.stream().flatMap(gear -> gear.terms.stream()).toList(),
        gears.stream()
            .map(Expanded::sampled)
            .filter(Objects::nonNull)
            .map(Expansion.Sampled::convergence)
            .reduce(Convergence::worseOf)
            .map(worst -> new Expansion.Sampled(worst, List.of(), List.of(), List.of()))
            .orElse(null));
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

  private static Passage.StratumRow row(
      Pool pool, List<Passing> parts, String gear, @Nullable String label) {
    Estimate passage = Passing.total(parts).estimate();
    double caught = Passing.sum(parts, share -> share.fish().value());
    return new Passage.StratumRow(
        gear.isEmpty() ? null : gear,
        label,
        pool.trials().stream().map(EfficiencyTrial::id).toList(),
        pool.released(),
        pool.recaptured(),
        passage.value() > 0 ? caught / passage.value() : 1 / pool.perFish(),
        caught,
        passage.value(),
        passage.standardError());
  }
}
