package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/** One thread's arithmetic for a family's linear predictors after the first, if it has any. */
public final class LaterPredictors {
  private final double[] weighted;
  private final double[] product;

  public LaterPredictors(int capacity) {
    weighted = new double[capacity];
    product = new double[capacity];
  }

  /** Fills {@link RowTerms#later}. */
  public static void predict(RowBlock block, double[] coefficients, RowTerms terms) {
    for (double[] eta : terms.later) {
      Arrays.fill(eta, 0, block.rows, 0);
    }
    for (int a : block.laterColumns) {
      if (coefficients[a] != 0) {
        Kernels.addScaled(
            block.columns[a], coefficients[a], terms.later[block.predictor[a] - 1], block.rows);
      }
    }
  }

  /** Every linear predictor of row i, given the first. */
  static double[] ofRow(RowBlock block, double[] coefficients, int i, double first, int count) {
    double[] eta = new double[count];
    eta[0] = first;
    for (int a : block.laterColumns) {
      eta[block.predictor[a]] += block.columns[a][i] * coefficients[a];
    }
    return eta;
  }

  /**
   * Adds their part of a Newton step from these coefficients, for rows with these weights.
   *
   * @param crossed whether to add their curvature with the first too. Random effects lessen the
   *     first's own, and the whole might then not be positive.
   */
  void add(
      RowBlock block,
      double[] coefficients,
      RowTerms terms,
      double[] weights,
      boolean crossed,
      ComponentStatistics statistics) {
    int n = block.rows;
    Quadratic out = statistics.coefficients;
    for (int a : block.laterColumns) {
      int l = block.predictor[a];
      Kernels.multiply(weights, block.columns[a], weighted, n);
      out.linear[a] += Kernels.dot(weighted, terms.scores[l], n);
      for (int m = crossed ? 0 : 1; statistics.isCurved() && m <= l; m++) {
        Kernels.multiply(weighted, terms.curvatures[l][m], product, n);
        for (int b = 0; b < (m == l ? a + 1 : coefficients.length); b++) {
          if (block.predictor[b] == m) {
            double curvature = Kernels.dot(product, block.columns[b], n);
            out.curvature[Math.max(a, b)][Math.min(a, b)] += curvature;
            out.linear[a] += curvature * coefficients[b];
            out.linear[b] += a == b ? 0 : curvature * coefficients[a];
          }
        }
      }
    }
  }
}
