package org.smoltline.server.passage.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * A generalised linear model, fitted by iteratively reweighted least squares (McCullagh and Nelder
 * 1989, section 2.5).
 *
 * @param root R, where R R' is the covariance of the coefficients at a dispersion of 1
 * @param residuals Pearson's
 */
public record Glm(RealVector coefficients, RealMatrix root, double deviance, RealVector residuals) {
  private static final int MOST_STEPS = 50;
  private static final double SETTLED = 1e-9;
  private static final double COLLINEAR = 1e-10;

  /**
   * One observation.
   *
   * @param size the fish released, or the hours fished
   */
  public record Row(RealVector x, double count, double size) {}

  /** With its canonical link: logit, or log. */
  public enum Family {
    BINOMIAL,
    POISSON;

    double rate(double eta) {
      return this == POISSON ? Math.exp(eta) : 1 / (1 + Math.exp(-eta));
    }

    double link(double rate) {
      return Math.log(this == POISSON ? rate : rate / (1 - rate));
    }

    double variance(Row row, double rate) {
      return row.size * rate * (this == POISSON ? 1 : 1 - rate);
    }

    double deviance(Row row, double rate) {
      double mean = row.size * rate;
      double rest =
          this == POISSON ? mean - row.count : logRatio(row.size - row.count, row.size - mean);
      return 2 * (logRatio(row.count, mean) + rest);
    }
  }

  public static Row row(double count, double size, double... x) {
    return new Row(new ArrayRealVector(x), count, size);
  }

  /** O ln(O / E), the term of a deviance or a G-test. */
  public static double logRatio(double observed, double expected) {
    return observed <= 0 ? 0 : observed * Math.log(observed / expected);
  }

  /** Nothing if columns are collinear, or a coefficient runs off to infinity (separation). */
  public static Optional<Glm> fit(Family family, List<Row> rows) {
    double[] eta =
        rows.stream()
            .mapToDouble(
                row ->
                    family.link(
                        (row.count + 0.5) / (row.size + (family == Family.BINOMIAL ? 1 : 0))))
            .toArray();
    int columns = rows.get(0).x.getDimension();
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] information = new double[columns][columns];
      double[] score = new double[columns];
      for (int i = 0; i < eta.length; i++) {
        Row row = rows.get(i);
        double rate = family.rate(eta[i]);
        double weight = family.variance(row, rate);
        double[] x = row.x.toArray();
        for (int j = 0; j < columns; j++) {
          score[j] += x[j] * (weight * eta[i] + row.count - row.size * rate);
          for (int k = 0; k < columns; k++) {
            information[j][k] += weight * (x[j] * x[k]);
          }
        }
      }
      RealMatrix root = rootOfInverse(information).orElse(null);
      if (root == null) {
        return Optional.empty();
      }
      RealVector coefficients = root.operate(root.preMultiply(new ArrayRealVector(score)));
      double[] next = rows.stream().mapToDouble(row -> row.x.dotProduct(coefficients)).toArray();
      if (MathArrays.distanceInf(eta, next) < SETTLED) {
        return Optional.of(fitted(family, rows, coefficients, root))
            .filter(fit -> Double.isFinite(fit.residuals.getNorm() + fit.deviance));
      }
      eta = next;
    }
    return Optional.empty();
  }

  public int residualDf() {
    return residuals.getDimension() - coefficients.getDimension();
  }

  /** Pearson's X² over its degrees of freedom, but never under 1. */
  public double dispersion() {
    return dispersionOf(residuals.toArray());
  }

  /** The same, from only some of the residuals. */
  public double dispersionOf(double[] kept) {
    int df = kept.length - coefficients.getDimension();
    return df > 0 ? Math.max(1, Arrays.stream(kept).map(each -> each * each).sum() / df) : 1;
  }

  /** Less a constant of the data, so only differences mean anything. */
  public double aic(double dispersion) {
    return deviance / dispersion + 2.0 * coefficients.getDimension();
  }

  /** The linear predictor at x. Predictions with one name share the coefficients' errors. */
  public Amount predict(String name, double dispersion, double... x) {
    Map<String, Double> errors = new TreeMap<>();
    double[] loadings = root.preMultiply(x);
    for (int i = 0; i < loadings.length; i++) {
      errors.put(name + " " + i, loadings[i] * Math.sqrt(dispersion));
    }
    return new Amount(coefficients.dotProduct(new ArrayRealVector(x)), errors);
  }

  public double standardError(int coefficient, double dispersion) {
    return root.getRowVector(coefficient).getNorm() * Math.sqrt(dispersion);
  }

  private static Glm fitted(
      Family family, List<Row> rows, RealVector coefficients, RealMatrix root) {
    double deviance = 0;
    double[] residuals = new double[rows.size()];
    for (int i = 0; i < residuals.length; i++) {
      Row row = rows.get(i);
      double rate = family.rate(row.x.dotProduct(coefficients));
      deviance += family.deviance(row, rate);
      residuals[i] = (row.count - row.size * rate) / Math.sqrt(family.variance(row, rate));
    }
    return new Glm(coefficients, root, deviance, new ArrayRealVector(residuals));
  }

  /** Scaled to a unit diagonal first, so that the test for collinearity is free of units. */
  private static Optional<RealMatrix> rootOfInverse(double[][] information) {
    int size = information.length;
    double[] scale =
        IntStream.range(0, size).mapToDouble(i -> 1 / Math.sqrt(information[i][i])).toArray();
    if (!Arrays.stream(scale).allMatch(each -> each > 0 && Double.isFinite(each))) {
      return Optional.empty();
    }
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scale);
    try {
      RealMatrix upper =
          new CholeskyDecomposition(
                  scaling.multiply(MatrixUtils.createRealMatrix(information)).multiply(scaling),
                  SETTLED,
                  COLLINEAR)
              .getLT();
      return Optional.of(scaling.multiply(MatrixUtils.inverse(upper)));
    } catch (MathRuntimeException singular) {
      return Optional.empty();
    }
  }
}
