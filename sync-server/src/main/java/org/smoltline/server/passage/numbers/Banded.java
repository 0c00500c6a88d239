package org.smoltline.server.passage.numbers;

import java.util.SplittableRandom;

/**
 * A symmetric, positive definite matrix that is zero away from its diagonal, and then its Cholesky
 * factor L. The work is linear in its size, where Hipparchus's dense factor is cubic.
 */
public final class Banded {
  private final int size;
  private final int width;
  private final double[] cells;

  /** With entries up to {@code width} places from the diagonal. */
  public Banded(int size, int width) {
    this.size = size;
    this.width = width;
    cells = new double[size * (width + 1)];
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    cells[at(row, column)] += value;
  }

  /** Becomes a A + b B. */
  public void setToSum(double a, Banded first, double b, Banded second) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = a * first.cells[i] + b * second.cells[i];
    }
  }

  /** Becomes L, and gives the log of its determinant: half the matrix's. NaN if it is singular. */
  public double factor() {
    double logDeterminant = 0;
    for (int row = 0; row < size; row++) {
      int first = Math.max(0, row - width);
      for (int column = first; column <= row; column++) {
        double rest = cells[at(row, column)];
        for (int k = first; k < column; k++) {
          rest -= cells[at(row, k)] * cells[at(column, k)];
        }
        cells[at(row, column)] = column == row ? Math.sqrt(rest) : rest / cells[at(column, column)];
      }
      logDeterminant += Math.log(cells[at(row, row)]);
    }
    return logDeterminant;
  }

  /** Replaces x by L⁻¹ x. */
  public void forward(double[] x) {
    for (int row = 0; row < size; row++) {
      for (int k = Math.max(0, row - width); k < row; k++) {
        x[row] -= cells[at(row, k)] * x[k];
      }
      x[row] /= cells[at(row, row)];
    }
  }

  /** Replaces x by L'⁻¹ x. After {@link #forward}, that solves the matrix's equations. */
  public void backward(double[] x) {
    for (int row = size - 1; row >= 0; row--) {
      for (int k = Math.min(size - 1, row + width); k > row; k--) {
        x[row] -= cells[at(k, row)] * x[k];
      }
      x[row] /= cells[at(row, row)];
    }
  }

  /** Replaces L⁻¹ b by a draw from the normal with this precision Q, and mean Q⁻¹ b (Rue 2001). */
  public void draw(double[] forwarded, SplittableRandom random) {
    for (int i = 0; i < size; i++) {
      forwarded[i] += random.nextGaussian();
    }
    backward(forwarded);
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private int at(int row, int column) {
    return row * (width + 1) + row - column;
  }
}
