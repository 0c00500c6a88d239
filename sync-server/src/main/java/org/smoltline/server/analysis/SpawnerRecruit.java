package org.smoltline.server.analysis;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.passage.numbers.Draws;

/**
 * A model of migrants R on eggs S, both in millions, from Table 3 of Zimmerman et al. It is fitted
 * by least squares, and each flow metric is counted in SDs from its mean.
 *
 * @param coefficients a, b, then c if it is quadratic, then one for each metric
 */
public record SpawnerRecruit(
    Form form, List<Metric> metrics, List<Double> coefficients, double aicc, double rSquared) {
  public static final int FEWEST_YEARS = 6;
  private static final int MOST_STEPS = 200;
  private static final double MILLION = 1e6;

  /** R = a + bS; R = (a + b ln S) exp(Σ fE); or R = a + bS + cS² + Σ fE. */
  public enum Form {
    LINEAR,
    LOGARITHMIC,
    QUADRATIC
  }

  /** Of the flow during incubation. */
  public enum Metric {
    PEAK,
    ANNUAL_FLOOD,
    BIENNIAL_FLOOD;

    @Nullable Double of(BroodYear year) {
      return switch (this) {
        case PEAK -> year.peakFlow();
        case ANNUAL_FLOOD -> year.annualFlood();
        case BIENNIAL_FLOOD -> year.biennialFlood();
      };
    }
  }

  /** Best first. All are fitted to the same years, so a metric that any lacks is not tried. */
  public static List<SpawnerRecruit> ranked(List<BroodYear> all) {
    List<BroodYear> years =
        all.stream()
            .filter(year -> year.juveniles() != null && requireNonNullElse(year.eggs(), 0.0) > 0)
            .toList();
    if (years.size() < FEWEST_YEARS) {
      return List.of();
    }
    Predicate<Metric> usable =
        metric ->
            years.stream().allMatch(year -> metric.of(year) != null)
                && years.stream().map(metric::of).distinct().count() > 1;
    return Stream.<List<Metric>>of(
            List.of(),
            List.of(Metric.PEAK),
            List.of(Metric.ANNUAL_FLOOD),
            List.of(Metric.BIENNIAL_FLOOD),
            List.of(Metric.PEAK, Metric.ANNUAL_FLOOD),
            List.of(Metric.PEAK, Metric.BIENNIAL_FLOOD))
        .filter(metrics -> metrics.stream().allMatch(usable))
        .flatMap(
            metrics ->
                Stream.of(Form.values())
                    .filter(form -> form != Form.LINEAR || metrics.isEmpty())
                    .flatMap(form -> fit(form, metrics, years).stream()))
        .sorted(comparingDouble(SpawnerRecruit::aicc))
        .toList();
  }

  /** Akaike's weight of evidence (Eq. 10). */
  public double weightAmong(List<SpawnerRecruit> models) {
    return 1 / models.stream().mapToDouble(other -> Math.exp((aicc - other.aicc) / 2)).sum();
  }

  /** Migrants from so many eggs, both in millions, at average flows. */
  public double at(double eggs) {
    return coefficients.get(0)
        + coefficients.get(1) * (form == Form.LOGARITHMIC ? Math.log(eggs) : eggs)
        + (form == Form.QUADRATIC ? coefficients.get(2) * eggs * eggs : 0);
  }

  private static Optional<SpawnerRecruit> fit(
      Form form, List<Metric> metrics, List<BroodYear> years) {
    int n = years.size();
    RealVector eggs = column(years, BroodYear::eggs).mapDivide(MILLION);
    RealVector migrants = column(years, BroodYear::juveniles).mapDivide(MILLION);
    List<RealVector> base =
        new ArrayList<>(
            List.of(
                new ArrayRealVector(n, 1.0),
                form == Form.LOGARITHMIC ? eggs.map(Math::log) : eggs));
    if (form == Form.QUADRATIC) {
      base.add(eggs.ebeMultiply(eggs));
    }
    List<RealVector> flows =
        metrics.stream().map(metric -> standardised(column(years, metric::of))).toList();
    // The variance is a parameter too.
    int parameters = base.size() + flows.size() + 1;
    if (n - parameters - 1 < 1) {
      return Optional.empty();
    }
    RealVector values = new ArrayRealVector(parameters - 1);
    values.setEntry(0, Draws.mean(migrants.toArray()));
    // Gauss and Newton's method, which for the two linear forms ends at its first step.
    for (int step = 0; step < MOST_STEPS; step++) {
      RealVector curve = matrix(base).operate(values.getSubVector(0, base.size()));
      RealVector flow =
          flows.isEmpty()
              ? new ArrayRealVector(n)
              : matrix(flows).operate(values.getSubVector(base.size(), flows.size()));
      boolean multiplies = form == Form.LOGARITHMIC;
      RealVector fitted = multiplies ? curve.ebeMultiply(flow.map(Math::exp)) : curve.add(flow);
      DecompositionSolver solver =
          new QRDecomposition(
                  matrix(
                      Stream.concat(
                              base.stream()
                                  .map(
                                      each ->
                                          multiplies
                                              ? each.ebeMultiply(flow.map(Math::exp))
                                              : each),
                              flows.stream()
                                  .map(each -> multiplies ? each.ebeMultiply(fitted) : each))
                          .toList()),
                  1e-13)
              .getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      RealVector change = solver.solve(migrants.subtract(fitted));
      double squares = Math.pow(migrants.getDistance(fitted), 2);
      if (change.getNorm() < 1e-8 * (1 + values.getNorm()) && squares > 0) {
        return Optional.of(
            new SpawnerRecruit(
                form,
                metrics,
                Arrays.stream(values.toArray()).boxed().toList(),
                n * (Math.log(2 * Math.PI * squares / n) + 1)
                    + 2.0 * parameters * n / (n - parameters - 1),
                1 - squares / (n - 1) / Draws.variance(migrants.toArray())));
      }
      values = values.add(change.mapMultiply(multiplies ? 0.5 : 1));
    }
    return Optional.empty();
  }

  private static RealVector column(
      List<BroodYear> years, Function<BroodYear, @Nullable Double> value) {
    return new ArrayRealVector(
        years.stream().mapToDouble(year -> requireNonNull(value.apply(year))).toArray());
  }

  private static RealVector standardised(RealVector values) {
    return values
        .mapSubtract(Draws.mean(values.toArray()))
        .mapDivide(Math.sqrt(Draws.variance(values.toArray())));
  }

  private static RealMatrix matrix(List<RealVector> columns) {
    return MatrixUtils.createRealMatrix(
            columns.stream().map(RealVector::toArray).toArray(double[][]::new))
        .transpose();
  }
}
