package org.mixanchor.approximation;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.mixanchor.numeric.Kernels;

/**
 * A covariance from centred draws and the log density's gradients there: the geometric mean of the
 * draws' covariance C and the inverse of the gradients', G. For a normal both are the covariance,
 * and their errors cancel however few the draws are. Directions that no draw explored keep a
 * variance of one.
 */
final class CovarianceEstimate {
  private final double[][] spread;
  private final double[][] information;
  private double count;

  /** With this metric's blocks, from the identity as if it came from so many draws. */
  CovarianceEstimate(Metric like, double priorDraws) {
    spread = like.triangle(priorDraws);
    information = like.triangle(priorDraws);
    count = priorDraws;
  }

  void add(double weight, double[] draw, double[] gradient) {
    Metric.addProducts(draw, weight, spread);
    Metric.addProducts(gradient, weight, information);
    count += weight;
  }

  /**
   * The precision, unless rounding spoils it. With C = LL′ and L′GL = VΛV′, it is L′⁻¹VΛ^½V′L⁻¹.
   */
  Optional<Metric> metric() {
    double[][] precision = new double[spread.length][];
    Arrays.setAll(precision, a -> new double[spread[a].length]);
    int[] edges = Metric.edges(spread);
    for (int b = 1; b < edges.length; b++) {
      int first = edges[b - 1];
      int n = edges[b] - first;
      DMatrixRMaj root = block(spread, first, n);
      if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
        return Optional.empty();
      }
      DMatrixRMaj half = CommonOps_DDRM.mult(block(information, first, n), root, null);
      var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
      if (!eigen.decompose(CommonOps_DDRM.multTransA(root, half, null))) {
        return Optional.empty();
      }
      for (int e = 0; e < n; e++) {
        double[] v = eigen.getEigenVector(e).getData();
        TriangularSolver_DDRM.solveTranL(root.data, v, n);
        double value = Math.sqrt(eigen.getEigenvalue(e).real);
        for (int a = 0; a < n; a++) {
          Kernels.addScaled(v, value * v[a], precision[first + a], a + 1);
        }
      }
    }
    return Metric.of(precision);
  }

  private DMatrixRMaj block(double[][] triangle, int first, int n) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        matrix.set(a, b, triangle[first + a][b] / count);
        matrix.set(b, a, matrix.get(a, b));
      }
    }
    return matrix;
  }
}
