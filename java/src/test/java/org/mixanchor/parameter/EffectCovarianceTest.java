package org.mixanchor.parameter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EffectCovarianceTest {
  private static final int[] GROUPS = {4, 1, 2};

  private static double[] anywhere(EffectCovariance covariance) {
    return new SplittableRandom(1).doubles(covariance.coordinates().size(), -1.5, 1.5).toArray();
  }

  private static RealMatrix matrix(EffectCovariance covariance, double[] at) {
    RealMatrix lower = MatrixUtils.createRealMatrix(covariance.factor(at, 0));
    return lower.multiply(lower.transpose());
  }

  @ParameterizedTest
  @EnumSource
  void theColumnsAreThoseOfTheMatrixAndLeadBack(EffectCovariance.Structure structure) {
    EffectCovariance covariance = new EffectCovariance(GROUPS, structure);
    double[] at = anywhere(covariance);
    RealMatrix matrix = matrix(covariance, at);
    double[] shown = covariance.constrain(at, 0);
    for (int c = 0; c < shown.length; c++) {
      int a = covariance.columns().get(c).term();
      int b = covariance.columns().get(c).secondTerm();
      double expected =
          b == Column.NONE
              ? Math.sqrt(matrix.getEntry(a, a))
              : matrix.getEntry(a, b) / Math.sqrt(matrix.getEntry(a, a) * matrix.getEntry(b, b));
      assertEquals(expected, shown[c], 1e-12);
    }
    double[] back = new double[at.length];
    covariance.unconstrain(shown, back, 0);
    assertArrayEquals(at, back, 1e-9);
  }

  @ParameterizedTest
  @EnumSource
  void rescalingTransformsTheMatrix(EffectCovariance.Structure structure) {
    EffectCovariance covariance = new EffectCovariance(new int[] {3}, structure);
    double[][] map = {{1, -2000, 4e6}, {0, 0.5, -2000}, {0, 0, 0.25}};
    double[] at = anywhere(covariance);
    RealMatrix times = MatrixUtils.createRealMatrix(map).scalarMultiply(7);
    RealMatrix expected = times.multiply(matrix(covariance, at)).multiply(times.transpose());
    covariance.rescale(at, 0, 7, map);
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        assertEquals(1, matrix(covariance, at).getEntry(a, b) / expected.getEntry(a, b), 1e-9);
      }
    }
  }

  /** The correlations are uniform if the prior is the Jacobian of their map, up to a constant. */
  @Test
  void allCorrelationMatricesAreEquallyLikely() {
    EffectCovariance covariance =
        new EffectCovariance(new int[] {4}, EffectCovariance.Structure.COMMON);
    double[] at = anywhere(covariance);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(6, 6);
    double logPrior = 0;
    for (int d = 4; d < 10; d++) {
      double[] nudged = at.clone();
      nudged[d] += 1e-7;
      for (int c = 4; c < 10; c++) {
        jacobian.setEntry(
            c - 4,
            d - 4,
            (covariance.constrain(nudged, 0)[c] - covariance.constrain(at, 0)[c]) / 1e-7);
      }
      logPrior += covariance.coordinates().get(d).prior().logDensity().applyAsDouble(at[d], 1);
    }
    assertEquals(Math.log(new LUDecomposition(jacobian).getDeterminant()), logPrior, 1e-4);
  }
}
