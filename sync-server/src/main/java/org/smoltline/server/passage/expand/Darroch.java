package org.smoltline.server.passage.expand;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.smoltline.input.Check;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;

/**
 * Darroch's (1961) estimate, for marked fish that are recaptured in later strata than their own.
 */
final class Darroch {
  /** Pooling tries every merger at every step, so its time grows as the fifth power. */
  private static final int MOST_STRATA = 120;

  private Darroch() {}

  static Expansion of(Study study, Notes notes) {
    List<LocalDate> starts =
        study.strataFrom().isEmpty() ? study.periods() : study.analystsStarts();
    Check.that(
        starts.size() <= MOST_STRATA,
        "Darroch's estimate takes at most "
            + MOST_STRATA
            + " strata, and there are "
            + starts.size()
            + ". Pool them with expand.strataFrom.");
    RecaptureMatrix matrix = matrix(study, starts).reduced();
    List<LocalDate> pooled = matrix.firsts().stream().map(starts::get).toList();
    notes.step(
        "DARR's rank reduction leaves " + pooled.size() + " of the " + starts.size() + " strata.");
    if (matrix.size() == 1) {
      notes.warn(
          "The recaptures support only one stratum, so this is the pooled Chapman estimate.");
      return Strata.pooled(study, notes);
    }
    List<Expansion.Factor> factors = factors(matrix);
    Map<Integer, List<EfficiencyTrial>> trials =
        study.trials().stream()
            .collect(groupingBy(trial -> Study.indexIn(pooled, study.dayOf(trial.time()))));
    return new Expansion(
        share -> factors.get(Study.indexIn(pooled, study.nightOf(share.end()))),
        IntStream.range(0, pooled.size()).mapToObj(i -> trials.getOrDefault(i, List.of())).toList(),
        List.of());
  }

  private static RecaptureMatrix matrix(Study study, List<LocalDate> starts) {
    RealVector released = new ArrayRealVector(starts.size());
    RealMatrix recaptured = MatrixUtils.createRealMatrix(starts.size(), starts.size());
    for (EfficiencyTrial trial : study.trials()) {
      int row = Study.indexIn(starts, study.dayOf(trial.time()));
      released.addToEntry(row, trial.fullConeReleased());
      trial
          .recaptures()
          .forEach(
              (time, fish) ->
                  recaptured.addToEntry(
                      row, Study.indexIn(starts, study.nightOf(time)), (double) fish));
    }
    return new RecaptureMatrix(
        IntStream.range(0, starts.size()).boxed().toList(), released, recaptured);
  }

  /**
   * The covariance of Bjorkstedt's (2005) memo, D(n) T⁻¹ D(μ/m) T⁻¹' D(n) + D(n (b − 1)), where T
   * is the chance of passing in each stratum. Each release is one source of error.
   */
  private static List<Expansion.Factor> factors(RecaptureMatrix matrix) {
    RealVector b = matrix.perFish().orElseThrow();
    RealVector m = matrix.released();
    // T⁻¹ = D(1/b) R⁻¹ D(m), and μ + 1 = R b² / m.
    RealMatrix inverse = MatrixUtils.inverse(matrix.recaptured());
    RealVector mu = matrix.recaptured().operate(b.ebeMultiply(b)).ebeDivide(m).mapSubtract(1);
    List<Expansion.Factor> factors = new ArrayList<>();
    for (int j = 0; j < matrix.size(); j++) {
      Map<String, Double> errors = new TreeMap<>();
      for (int i = 0; i < matrix.size(); i++) {
        errors.put(
            "release " + i,
            inverse.getEntry(j, i) * Math.sqrt(Math.max(0, mu.getEntry(i)) * m.getEntry(i)));
      }
      factors.add(Expansion.Factor.binomial(new Amount(b.getEntry(j), errors), 1, j));
    }
    return factors;
  }
}
