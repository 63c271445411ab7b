package org.mixanchor.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A = LL′ by EJML, in a workspace that allocates nothing and survives a singular A. */
public final class Cholesky {
  private final int size;
  private final double[][] lower;
  private final DMatrixRMaj factor;
  private final CholeskyDecompositionInner_DDRM decomposition =
      new CholeskyDecompositionInner_DDRM(true);

  public Cholesky(int size) {
    this.size = size;
    lower = new double[size][];
    for (int a = 0; a < size; a++) {
      lower[a] = new double[a + 1];
    }
    factor = new DMatrixRMaj(size, size);
  }

  /** The lower triangle of A, to be filled before {@link #factor}. */
  public double[][] lower() {
    return lower;
  }

  /**
   * Factors A, and says whether it was positive definite. If rounding has wiped out a pivot, the
   * diagonal is raised until there is one, so the factor is usable either way.
   */
  public boolean factor() {
    if (decompose(0)) {
      return true;
    }
    double ridge = 1e-14;
    while (!decompose(ridge) && ridge < 1) {
      ridge *= 100;
    }
    return false;
  }

  /** EJML reads the upper triangle, and overwrites the matrix with L. */
  private boolean decompose(double ridge) {
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        factor.data[b * size + a] = lower[a][b];
      }
      factor.data[a * size + a] = Math.max(lower[a][a] * (1 + ridge), Double.MIN_NORMAL);
    }
    return decomposition.decompose(factor);
  }

  /** x ← L⁻¹x. */
  public void solveLower(double[] x) {
    TriangularSolver_DDRM.solveL(factor.data, x, size);
  }

  /** x ← L′⁻¹x, which turns standard normals into a draw with precision A. */
  public void solveUpper(double[] x) {
    TriangularSolver_DDRM.solveTranL(factor.data, x, size);
  }

  /** x ← A⁻¹x. */
  public void solve(double[] x) {
    solveLower(x);
    solveUpper(x);
  }

  /** Row a of L, up to the diagonal. */
  public double[] row(int a) {
    return Arrays.copyOfRange(factor.data, a * size, a * size + a + 1);
  }

  /** log |L|, which is half of log |A|. */
  public double logDeterminant() {
    double total = 0;
    for (int a = 0; a < size; a++) {
      total += Math.log(factor.data[a * size + a]);
    }
    return total;
  }
}
