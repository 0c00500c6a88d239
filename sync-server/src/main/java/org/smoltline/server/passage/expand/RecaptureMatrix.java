package org.smoltline.server.passage.expand;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Releases, and their recaptures by stratum, as DARR pools them.
 *
 * @param firsts the first of the original strata in each pooled one
 * @param recaptured by the stratum of release, then of recapture
 */
record RecaptureMatrix(List<Integer> firsts, RealVector released, RealMatrix recaptured) {
  private static final double ROUNDING = 1e-9;

  int size() {
    return firsts.size();
  }

  /** Pools as the script of DARR 2.03 does, which is not quite as its memo says. */
  RecaptureMatrix reduced() {
    return withoutZeros().conditioned().admissible();
  }

  /** One over each stratum's capture probability, from R b = m. Nothing if R is singular. */
  Optional<RealVector> perFish() {
    DecompositionSolver solver = new LUDecomposition(recaptured).getSolver();
    return solver.isNonSingular() ? Optional.of(solver.solve(released)) : Optional.empty();
  }

  private RecaptureMatrix withoutZeros() {
    RecaptureMatrix matrix = this;
    for (int i = 0; i < matrix.size() && matrix.size() > 1; ) {
      if (matrix.recaptured.getEntry(i, i) == 0) {
        matrix = matrix.merging(i);
        i = Math.min(i, matrix.size() - 1);
      } else {
        i++;
      }
    }
    return matrix;
  }

  private RecaptureMatrix conditioned() {
    double limit = recaptured.getTrace() / size();
    RecaptureMatrix matrix = this;
    for (double condition = condition(recaptured); matrix.size() > 1 && condition > limit; ) {
      matrix = matrix.bestMerged();
      int last = matrix.size() - 1;
      condition = last == 0 ? 0 : condition(matrix.recaptured.getSubMatrix(0, last, 0, last - 1));
    }
    return matrix;
  }

  private RecaptureMatrix bestMerged() {
    record Tried(RecaptureMatrix matrix, SingularValueDecomposition svd) {}
    return IntStream.range(0, size() - 1)
        .mapToObj(this::merging)
        .map(matrix -> new Tried(matrix, new SingularValueDecomposition(matrix.recaptured)))
        .min(
            comparingDouble((Tried tried) -> tried.svd.getConditionNumber())
                .thenComparingDouble(tried -> tried.svd.getSingularValues()[size() - 2]))
        .orElseThrow()
        .matrix;
  }

  private RecaptureMatrix admissible() {
    RealVector perFish = perFish().orElse(null);
    if (size() == 1) {
      return this;
    }
    if (perFish == null) {
      return bestMerged().admissible();
    }
    RealVector outside = perFish.map(b -> Math.max(-1 / b, 1 / b - 1));
    double furthest = outside.getMaxValue();
    return furthest <= ROUNDING
        ? this
        : merging(
                IntStream.range(0, size())
                    .filter(i -> outside.getEntry(i) == furthest)
                    .findFirst()
                    .orElseThrow())
            .admissible();
  }

  /** Joins a stratum to the next, or the last to the one before. */
  private RecaptureMatrix merging(int stratum) {
    int first = Math.min(stratum, size() - 2);
    IntUnaryOperator pooled = i -> i > first ? i - 1 : i;
    RealVector marks = new ArrayRealVector(size() - 1);
    RealMatrix matrix = MatrixUtils.createRealMatrix(size() - 1, size() - 1);
    for (int i = 0; i < size(); i++) {
      marks.addToEntry(pooled.applyAsInt(i), released.getEntry(i));
      for (int j = 0; j < size(); j++) {
        matrix.addToEntry(pooled.applyAsInt(i), pooled.applyAsInt(j), recaptured.getEntry(i, j));
      }
    }
    List<Integer> kept = new ArrayList<>(firsts);
    kept.remove(first + 1);
    return new RecaptureMatrix(kept, marks, matrix);
  }

  private static double condition(RealMatrix matrix) {
    return new SingularValueDecomposition(matrix).getConditionNumber();
  }
}
