package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 30})
  void agreesWithEjml(int size) {
    Random random = new Random(size);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
    Cholesky cholesky = filled(matrix);
    assertTrue(cholesky.factor());
    var oracle = DecompositionFactory_DDRM.chol(false);
    assertTrue(oracle.decompose(matrix.copy()));
    assertEquals(Math.log(CommonOps_DDRM.det(matrix)) / 2, cholesky.logDeterminant(), 1e-12);

    DMatrixRMaj vector = RandomMatrices_DDRM.rectangle(size, 1, random);
    DMatrixRMaj expected = new DMatrixRMaj(size, 1);
    DMatrixRMaj upper = oracle.getT(null);
    assertEquals(upper.get(0, size - 1), cholesky.row(size - 1)[0], 1e-12);
    double[] found = CommonOps_DDRM.mult(upper, vector, null).data;
    cholesky.solveUpper(found);
    assertArrayEquals(vector.data, found, 1e-12);
    cholesky.solve(found);
    assertTrue(CommonOps_DDRM.solve(matrix, vector, expected));
    assertArrayEquals(expected.data, found, 1e-12);
  }

  @Test
  void aSingularMatrixIsReportedAndStillSolved() {
    Cholesky cholesky = filled(new DMatrixRMaj(new double[][] {{1, 2}, {2, 4}}));
    assertFalse(cholesky.factor());
    double[] x = {3, 6};
    cholesky.solve(x);
    assertEquals(3, x[0] + 2 * x[1], 1e-12);
  }

  private static Cholesky filled(DMatrixRMaj matrix) {
    Cholesky cholesky = new Cholesky(matrix.numRows);
    for (int a = 0; a < matrix.numRows; a++) {
      System.arraycopy(matrix.data, a * matrix.numCols, cholesky.lower()[a], 0, a + 1);
    }
    return cholesky;
  }
}
