package org.mixanchor.component;

import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/** One thread's workspace for adding rows to X′WX and X′Wy. */
final class WeightedLeastSquares {
  /** A smaller responsibility is rounding, or the floor of the fast exponential. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Gathering the rows that count costs a pass, which fewer columns do not repay. */
  private static final int GATHERED_COLUMNS = 5;

  private final double[][] gathered;
  private final int[] kept;
  private final CrossProducts products;

  WeightedLeastSquares(int columns, int capacity) {
    gathered = new double[columns < GATHERED_COLUMNS ? 0 : columns][capacity];
    kept = new int[capacity];
    products = new CrossProducts(capacity);
  }

  /** out = the weights, with the negligible at zero: times a density far out, they would count. */
  static double[] withoutNegligible(double[] weights, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(weights[i] - NEGLIGIBLE, 0) + Math.min(weights[i] + NEGLIGIBLE, 0);
    }
    return out;
  }

  /**
   * Adds X′ (weights · response), and if it is wanted X′ diag(weights · curvature) X. Overwrites
   * those two.
   */
  void add(
      double[][] x,
      int rows,
      double[] weights,
      double[] curvature,
      double[] response,
      ComponentStatistics statistics) {
    Quadratic out = statistics.coefficients;
    Kernels.multiply(response, weights, response, rows);
    if (!statistics.isCurved()) {
      CrossProducts.addProducts(x, response, rows, x.length, out.linear, 0);
      return;
    }
    Kernels.multiply(curvature, weights, curvature, rows);
    int n = gathered.length == 0 ? rows : list(weights, rows);
    double[][] columns = x;
    if (n < 0.7 * rows) {
      gather(curvature, curvature, n);
      gather(response, response, n);
      for (int c = 0; c < gathered.length; c++) {
        gather(x[c], gathered[c], n);
      }
      columns = gathered;
    } else {
      n = rows;
    }
    products.add(columns, curvature, n, out.curvature);
    CrossProducts.addProducts(columns, response, n, columns.length, out.linear, 0);
  }

  private int list(double[] weights, int rows) {
    int n = 0;
    for (int i = 0; i < rows; i++) {
      kept[n] = i;
      n += (int) (Double.doubleToRawLongBits(NEGLIGIBLE - Math.abs(weights[i])) >>> 63);
    }
    return n;
  }

  private void gather(double[] from, double[] to, int n) {
    for (int at = 0; at < n; at++) {
      to[at] = from[kept[at]];
    }
  }
}
