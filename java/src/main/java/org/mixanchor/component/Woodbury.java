package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/**
 * The inverse of V = σ²(I + ZΛΛ′Z′), for every subject of a block at once. With CC′ = I + Λ′Z′ZΛ
 * and K = C⁻¹Λ′, Woodbury's identity makes it (I − ZK′KZ′)/σ². Each entry of a matrix is an array
 * over the subjects, so that the loops are vectorised.
 */
final class Woodbury {
  final Evaluated evaluated = new Evaluated();

  /** log |V|. */
  final double[] logDeterminant;

  /** Once {@link #extend} has run: KZ′X and KZ′Z by row and column, KZ′y, and Z′V⁻¹Z packed. */
  final double[][][] predictors;

  final double[][][] effects;
  final double[][] response;
  final double[][] information;

  private final int q;

  /** C, packed, with the reciprocals of its diagonal. */
  private final double[][] lower;

  /** Λ′. */
  private final double[][] relative;

  private final double[] multipliers;
  private final double[][] work;
  private double precision;
  private boolean extended;

  Woodbury(int q, int columns, int capacity) {
    this.q = q;
    int pairs = SubjectProducts.packed(q, 0);
    logDeterminant = new double[capacity];
    predictors = new double[q][columns][capacity];
    effects = new double[q][q][capacity];
    response = new double[q][capacity];
    information = new double[pairs][capacity];
    lower = new double[pairs][capacity];
    relative = new double[q][q];
    multipliers = new double[pairs];
    work = new double[2][capacity];
  }

  /** For n subjects, whose effects have this factor of their covariance. */
  void factor(SubjectProducts products, int n, double[][] factor, double logPrecision) {
    precision = Math.exp(logPrecision);
    extended = false;
    for (int a = 0; a < q; a++) {
      for (int b = 0; b < q; b++) {
        relative[a][b] = factor[b][a] * Math.sqrt(precision);
      }
    }
    double[][] gram = products.ofEffects();
    double[] excess = work[0];
    Arrays.fill(excess, 0, n, 0);
    for (int a = 0; a < q; a++) {
      for (int b = 0; b <= a; b++) {
        double[] entry = lower(a, b);
        Kernels.combine(gram, multipliers(a, b), entry, n);
        for (int c = 0; c < b; c++) {
          Kernels.addProduct(lower(a, c), lower(b, c), -1, entry, n);
        }
        if (b < a) {
          Kernels.multiply(entry, lower(b, b), entry, n);
        } else {
          pivot(entry, excess, n);
        }
      }
    }
    Elementary.log1p(excess, logDeterminant, work[1], n);
    Kernels.addScaled(products.rows(), -logPrecision, logDeterminant, n);
  }

  private double[] lower(int a, int b) {
    return lower[SubjectProducts.packed(a, b)];
  }

  /** Those of the packed Z′Z in an entry of Λ′Z′ZΛ. */
  private double[] multipliers(int a, int b) {
    Arrays.fill(multipliers, 0);
    for (int c = 0; c < q; c++) {
      for (int d = 0; d < q; d++) {
        multipliers[SubjectProducts.packed(c, d)] += relative[a][c] * relative[b][d];
      }
    }
    return multipliers;
  }

  /**
   * A pivot and the determinant so far are both held less one. Only rounding makes that negative.
   */
  private static void pivot(double[] entry, double[] excess, int n) {
    for (int u = 0; u < n; u++) {
      excess[u] += Math.abs(entry[u]) * (1 + excess[u]);
    }
    for (int u = 0; u < n; u++) {
      entry[u] = 1 / Math.sqrt(1 + Math.abs(entry[u]));
    }
  }

  /** out = Kx. */
  void whiten(double[][] x, double[][] out, int n) {
    for (int a = 0; a < q; a++) {
      Kernels.combine(x, relative[a], out[a], n);
      for (int b = 0; b < a; b++) {
        Kernels.addProduct(lower(a, b), out[b], -1, out[a], n);
      }
      Kernels.multiply(out[a], lower(a, a), out[a], n);
    }
  }

  /** x ← K′x, for subject u. */
  void colour(int u, double[] x) {
    for (int a = q - 1; a >= 0; a--) {
      for (int b = a + 1; b < q; b++) {
        x[a] -= lower(b, a)[u] * x[b];
      }
      x[a] *= lower(a, a)[u];
    }
    for (int a = q - 1; a >= 0; a--) {
      x[a] *= relative[a][a];
      for (int b = 0; b < a; b++) {
        x[a] += relative[b][a] * x[b];
      }
    }
  }

  /** Adds what only the derivatives need. */
  void extend(SubjectProducts products, int n) {
    if (extended) {
      return;
    }
    extended = true;
    whiten(products.withResponse(), response, n);
    for (int c = 0; c < predictors[0].length; c++) {
      whiten(products.withPredictor(c), column(predictors, c), n);
    }
    double[][] gram = products.ofEffects();
    for (int a = 0; a < q; a++) {
      whiten(products.withEffect(a), column(effects, a), n);
      for (int b = 0; b <= a; b++) {
        double[] entry = information[SubjectProducts.packed(a, b)];
        Kernels.scale(gram[SubjectProducts.packed(a, b)], precision, entry, n);
        for (double[][] row : effects) {
          Kernels.addProduct(row[a], row[b], -precision, entry, n);
        }
      }
    }
  }

  private static double[][] column(double[][][] matrix, int c) {
    double[][] column = new double[matrix.length][];
    Arrays.setAll(column, a -> matrix[a][c]);
    return column;
  }
}
