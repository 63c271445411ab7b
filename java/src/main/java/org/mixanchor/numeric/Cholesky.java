package org.mixanchor.numeric;

/**
 * A = LL′ for the small systems that every sweep solves, in place and with no allocation. The
 * linear-algebra benchmark sets it beside EJML's.
 */
public final class Cholesky {
  private final int size;
  private final double[][] lower;
  private final double[] inverseDiagonal;

  public Cholesky(int size) {
    this.size = size;
    lower = new double[size][];
    for (int a = 0; a < size; a++) {
      lower[a] = new double[a + 1];
    }
    inverseDiagonal = new double[size];
  }

  /** The lower triangle: fill it with A, and {@link #factor} turns it into L. */
  public double[][] lower() {
    return lower;
  }

  /**
   * Factors A, and says whether it was positive definite. A pivot that rounding has wiped out is
   * raised to the size of that rounding, so the factor is usable either way.
   */
  public boolean factor() {
    boolean definite = true;
    for (int a = 0; a < size; a++) {
      double[] row = lower[a];
      for (int b = 0; b < a; b++) {
        row[b] = (row[b] - Kernels.dot(row, lower[b], b)) * inverseDiagonal[b];
      }
      double pivot = row[a] - Kernels.dot(row, row, a);
      double least = 1e-15 * Math.abs(row[a]) + Double.MIN_NORMAL;
      if (!(pivot > least)) {
        pivot = least;
        definite = false;
      }
      row[a] = Math.sqrt(pivot);
      inverseDiagonal[a] = 1 / row[a];
    }
    return definite;
  }

  /** x ← L⁻¹x. */
  public void solveLower(double[] x) {
    for (int a = 0; a < size; a++) {
      x[a] = (x[a] - Kernels.dot(lower[a], x, a)) * inverseDiagonal[a];
    }
  }

  /** x ← L′⁻¹x, which turns standard normals into a draw with precision A. */
  public void solveUpper(double[] x) {
    for (int a = size - 1; a >= 0; a--) {
      x[a] *= inverseDiagonal[a];
      Kernels.addScaled(lower[a], -x[a], x, a);
    }
  }

  /** x ← A⁻¹x. */
  public void solve(double[] x) {
    solveLower(x);
    solveUpper(x);
  }

  /** x ← L′x, the inverse of {@link #solveUpper}. */
  public void multiplyUpper(double[] x) {
    for (int a = 0; a < size; a++) {
      Kernels.addScaled(lower[a], x[a], x, a);
      x[a] *= lower[a][a];
    }
  }

  /** log |L|, which is half of log |A|. */
  public double logDeterminant() {
    double total = 0;
    for (int a = 0; a < size; a++) {
      total += Math.log(lower[a][a]);
    }
    return total;
  }
}
