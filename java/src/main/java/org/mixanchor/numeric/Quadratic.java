package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * The sums of a weighted least-squares problem: X′WX, X′Wy and y′Wy. A normal prior is one (Λ, Λμ,
 * μ′Λμ), and so is a Newton step, with the working response as y and no use for y′Wy.
 */
public final class Quadratic {
  /** The lower triangle of X′WX. */
  public final double[][] curvature;

  /** X′Wy. */
  public final double[] linear;

  /** y′Wy. */
  public double constant;

  public Quadratic(int size) {
    curvature = new double[size][];
    for (int a = 0; a < size; a++) {
      curvature[a] = new double[a + 1];
    }
    linear = new double[size];
  }

  /** Sets the linear and scalar terms so that the form is zero, and least, at this point. */
  public Quadratic centreOn(double[] centre) {
    for (int a = 0; a < linear.length; a++) {
      linear[a] = rowTimes(a, centre);
    }
    constant = Kernels.dot(linear, centre, linear.length);
    return this;
  }

  public void clear() {
    for (double[] row : curvature) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(linear, 0);
    constant = 0;
  }

  public void add(Quadratic other) {
    for (int a = 0; a < linear.length; a++) {
      Kernels.addScaled(other.curvature[a], 1, curvature[a], a + 1);
      linear[a] += other.linear[a];
    }
    constant += other.constant;
  }

  /** Adds one row of a least-squares problem; a negative weight takes it out again. */
  public void addRow(double[] x, double y, double weight) {
    for (int a = 0; a < linear.length; a++) {
      double weighted = weight * x[a];
      double[] row = curvature[a];
      for (int b = 0; b < row.length; b++) {
        row[b] += weighted * x[b];
      }
      linear[a] += weighted * y;
    }
    constant += weight * y * y;
  }

  /** The sum of squares at these coefficients. */
  public double squares(double[] at) {
    double total = constant;
    for (int a = 0; a < linear.length; a++) {
      double[] row = curvature[a];
      total += at[a] * (2 * (Kernels.dot(row, at, a) - linear[a]) + row[a] * at[a]);
    }
    return Math.max(total, 0);
  }

  /** Entry a of the gradient of −squares/2. */
  public double slope(int a, double[] at) {
    return linear[a] - rowTimes(a, at);
  }

  public double entry(int a, int b) {
    return a >= b ? curvature[a][b] : curvature[b][a];
  }

  private double rowTimes(int a, double[] x) {
    double total = 0;
    for (int b = 0; b < linear.length; b++) {
      total += entry(a, b) * x[b];
    }
    return total;
  }
}
