package org.mixanchor.survey;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** A symmetric matrix by its eigenpairs, of which functions can be taken. */
final class Symmetric {
  final double[] values;
  private final DMatrixRMaj vectors;

  /** Of the mean of this matrix and its transpose. */
  Symmetric(DMatrixRMaj matrix) {
    int size = matrix.numRows;
    DMatrixRMaj shifted = new DMatrixRMaj(size, size);
    CommonOps_DDRM.add(0.5, matrix, 0.5, CommonOps_DDRM.transpose(matrix, null), shifted);
    // QR's test of convergence is relative, and many zero eigenvalues can keep it from passing.
    CommonOps_DDRM.addEquals(shifted, CommonOps_DDRM.identity(size));
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(shifted)) {
      throw new ArithmeticException("The eigenvalues of a curvature did not converge.");
    }
    values = new double[size];
    vectors = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      values[a] = eigen.getEigenvalue(a).real - 1;
      CommonOps_DDRM.insert(eigen.getEigenVector(a), vectors, 0, a);
    }
  }

  /** The matrix with the same eigenvectors, and this function of each eigenvalue. */
  DMatrixRMaj map(DoubleUnaryOperator function) {
    DMatrixRMaj scaled = vectors.copy();
    CommonOps_DDRM.multCols(scaled, Arrays.stream(values).map(function).toArray());
    return CommonOps_DDRM.multTransB(scaled, vectors, null);
  }

  /** ABA, for a symmetric A. */
  static DMatrixRMaj around(DMatrixRMaj outer, DMatrixRMaj inner) {
    return product(product(outer, inner), outer);
  }

  static DMatrixRMaj product(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  static DMatrixRMaj sum(DMatrixRMaj one, DMatrixRMaj other) {
    return CommonOps_DDRM.add(one, other, null);
  }
}
