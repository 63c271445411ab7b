package org.mixanchor.component;

import static org.mixanchor.component.SubjectProjections.packed;

import java.util.Arrays;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/**
 * The covariance of the {@link SubjectProjections}, for every subject of a block at once. With the
 * effects' covariance σ²ΛΛ′ and B = RΛ, it is σ²(I + BB′) = σ²CC′. Each entry of a matrix is an
 * array over the subjects, so that the loops are vectorised. V is the covariance of all the rows.
 */
final class ProjectionCovariance {
  final Evaluated evaluated = new Evaluated();

  /** log |V|. */
  final double[] logDeterminant;

  /** 1/σ². */
  double precision;

  private final int q;

  /** Λ. */
  private final double[][] relative;

  /** B, and C with the reciprocals of its diagonal, both packed. */
  private final double[][] loadings;

  private final double[][] lower;

  /** C⁻¹R and Z′V⁻¹Z, packed, and C⁻¹Q′[X y], each filled when it is first wanted. */
  private final double[][] whitenedTriangle;

  private final double[][] information;
  private final double[][][] whitenedProjections;
  private boolean informed;
  private boolean whitened;

  private final double[][] work;

  ProjectionCovariance(int q, int columns, int capacity) {
    this.q = q;
    int pairs = packed(q, 0);
    logDeterminant = new double[capacity];
    relative = new double[q][q];
    loadings = new double[pairs][capacity];
    lower = new double[pairs][capacity];
    whitenedTriangle = new double[pairs][capacity];
    information = new double[pairs][capacity];
    whitenedProjections = new double[q][columns + 1][capacity];
    work = new double[2][capacity];
  }

  /** For n subjects, whose effects have this lower triangular factor of their covariance. */
  void factor(SubjectProjections subjects, int n, double[][] factor, double logPrecision) {
    precision = Math.exp(logPrecision);
    informed = false;
    whitened = false;
    double[] excess = work[0];
    Arrays.fill(excess, 0, n, 0);
    for (int a = 0; a < q; a++) {
      Kernels.scale(factor[a], Math.sqrt(precision), relative[a], q);
      for (int b = 0; b <= a; b++) {
        Kernels.scale(subjects.triangle(a, b), relative[b][b], loading(a, b), n);
        for (int c = b + 1; c <= a; c++) {
          Kernels.addScaled(subjects.triangle(a, c), relative[c][b], loading(a, b), n);
        }
      }
      for (int b = 0; b <= a; b++) {
        double[] entry = lower(a, b);
        Kernels.multiply(loading(a, b), loading(b, b), entry, n);
        for (int c = 0; c < b; c++) {
          addDifference(loading(a, c), loading(b, c), lower(a, c), lower(b, c), entry, n);
        }
        if (b < a) {
          Kernels.multiply(entry, lower(b, b), entry, n);
        } else {
          pivot(entry, excess, n);
        }
      }
    }
    Elementary.log1p(excess, logDeterminant, work[1], n);
    Kernels.addScaled(subjects.rows(), -logPrecision, logDeterminant, n);
  }

  private double[] loading(int a, int b) {
    return loadings[packed(a, b)];
  }

  private double[] lower(int a, int b) {
    return lower[packed(a, b)];
  }

  private static void addDifference(
      double[] w, double[] x, double[] y, double[] z, double[] out, int n) {
    for (int u = 0; u < n; u++) {
      out[u] += w[u] * x[u] - y[u] * z[u];
    }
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

  /** x ← C⁻¹x. */
  void whiten(double[][] x, int n) {
    for (int a = 0; a < q; a++) {
      for (int b = 0; b < a; b++) {
        Kernels.addProduct(lower(a, b), x[b], -1, x[a], n);
      }
      Kernels.multiply(x[a], lower(a, a), x[a], n);
    }
  }

  /** out = C′⁻¹x/σ², which turns whitened residuals into Q′V⁻¹r. */
  void finishSolving(double[][] x, double[][] out, int n) {
    for (int a = q - 1; a >= 0; a--) {
      Kernels.scale(x[a], precision, out[a], n);
      for (int b = a + 1; b < q; b++) {
        Kernels.addProduct(lower(b, a), out[b], -1, out[a], n);
      }
      Kernels.multiply(out[a], lower(a, a), out[a], n);
    }
  }

  /** C⁻¹Q′[X y], by row and column. */
  double[][][] whitenedProjections(SubjectProjections subjects, int n) {
    double[][] column = new double[q][];
    for (int c = 0; !whitened && c <= subjects.p(); c++) {
      for (int a = 0; a < q; a++) {
        column[a] = whitenedProjections[a][c];
        System.arraycopy(subjects.projection(a, c), 0, column[a], 0, n);
      }
      whiten(column, n);
    }
    whitened = true;
    return whitenedProjections;
  }

  /** Z′V⁻¹Z, packed. */
  double[][] information(SubjectProjections subjects, int n) {
    for (int a = 0; !informed && a < q; a++) {
      for (int b = 0; b <= a; b++) {
        double[] entry = whitenedTriangle[packed(a, b)];
        Kernels.scale(subjects.triangle(a, b), Math.sqrt(precision), entry, n);
        for (int c = b; c < a; c++) {
          Kernels.addProduct(lower(a, c), whitenedTriangle[packed(c, b)], -1, entry, n);
        }
        Kernels.multiply(entry, lower(a, a), entry, n);
      }
      for (int b = 0; b <= a; b++) {
        double[] entry = whitenedTriangle[packed(a, b)];
        Kernels.multiply(whitenedTriangle[packed(a, a)], entry, information[packed(a, b)], n);
        for (int c = b; c < a; c++) {
          Kernels.addProduct(
              whitenedTriangle[packed(a, c)], entry, 1, information[packed(c, b)], n);
        }
      }
    }
    informed = true;
    return information;
  }

  /**
   * Subject u's effects, given its whitened residuals w, which this overwrites. They are Λ(v +
   * B′C′⁻¹(w − C⁻¹(Bv + ε))): a draw if v and ε are normal with variance σ², and their mean if
   * those are zero (Hoffman and Ribak, 1991).
   *
   * @param noise v and then ε, which it overwrites
   */
  void effects(int u, double[] w, double[] noise, double[] out) {
    for (int a = 0; a < q; a++) {
      for (int b = 0; b <= a; b++) {
        noise[q + a] += loading(a, b)[u] * noise[b] - (b < a ? lower(a, b)[u] * noise[q + b] : 0);
      }
      noise[q + a] *= lower(a, a)[u];
      w[a] -= noise[q + a];
    }
    for (int a = q - 1; a >= 0; a--) {
      for (int b = a + 1; b < q; b++) {
        w[a] -= lower(b, a)[u] * w[b];
      }
      w[a] *= lower(a, a)[u];
      for (int b = 0; b <= a; b++) {
        noise[b] += loading(a, b)[u] * w[a];
      }
    }
    for (int a = 0; a < q; a++) {
      out[a] = Kernels.dot(relative[a], noise, a + 1);
    }
  }
}
