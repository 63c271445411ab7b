package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;

/**
 * The mode of each subject's standardised effects u, and the curvature CC′ there. Newton's method
 * runs for all of a block's subjects at once, and always from zero, so that the result depends on
 * the parameters alone. Each entry of a vector or matrix is an array over the subjects.
 */
final class EffectModes {
  private static final int MOST_STEPS = 60;

  /** In posterior standard deviations. The integral hardly depends on the centre. */
  private static final double CLOSE = 1e-3;

  /** A longer step of a linear predictor behind a link overshoots. */
  private static final double LONGEST_STEP = 3;

  /** What each standardised effect adds to each row's linear predictor. */
  final double[][] loadings;

  final double[][] mode;

  /** There: the rows' linear predictors and terms, and the log of likelihood times prior. */
  final double[] eta;

  final RowTerms terms;
  final double[] height;

  /** C⁻¹, a lower triangle. */
  final double[][][] inverse;

  private final Family family;
  private final int q;
  private final double[][] gradient;
  private final double[][] whitened;
  private final double[][] newton;
  private final double[][] lastStep;
  private final double[] lastHeight;

  /** The largest of each subject's loadings. */
  private final double[][] largest;

  private final double[][] curvature;
  private final double[][] work;

  EffectModes(Family family, int q, int capacity) {
    this.family = family;
    this.q = q;
    loadings = new double[q][capacity];
    mode = new double[q][capacity];
    eta = new double[capacity];
    terms = new RowTerms(family, capacity);
    height = new double[capacity];
    inverse = triangle(q, capacity);
    gradient = new double[q][capacity];
    whitened = new double[q][capacity];
    newton = new double[q][capacity];
    lastStep = new double[q][capacity];
    lastHeight = new double[capacity];
    largest = new double[q][capacity];
    curvature = new double[q][capacity];
    work = new double[2][capacity];
  }

  static double[][][] triangle(int q, int capacity) {
    double[][][] triangle = new double[q][][];
    Arrays.setAll(triangle, a -> new double[a + 1][capacity]);
    return triangle;
  }

  /** Fills the arrays above, for effects whose covariance has this lower triangular factor. */
  void find(RowBlock block, double[] fixed, double[] dispersions, double[][] factor) {
    int n = block.units;
    for (int a = 0; a < q; a++) {
      EffectsDensity.load(block, factor, a, loadings[a]);
      Arrays.fill(mode[a], 0, n, 0);
      Arrays.fill(lastStep[a], 0, n, 0);
      for (int u = 0; u < n; u++) {
        double most = 0;
        for (int i = block.firstRow(u), end = block.firstRow(u + 1); i < end; i++) {
          most = Math.max(most, Math.abs(loadings[a][i]));
        }
        largest[a][u] = most;
      }
    }
    Arrays.fill(lastHeight, 0, n, Double.NEGATIVE_INFINITY);
    int steps = 0;
    do {
      differentiate(block, fixed, dispersions);
    } while (++steps < MOST_STEPS && step(n));
  }

  private void differentiate(RowBlock block, double[] fixed, double[] dispersions) {
    int n = block.units;
    System.arraycopy(fixed, 0, eta, 0, block.rows);
    for (int a = 0; a < q; a++) {
      block.repeatOverRows(mode[a], work[0]);
      Kernels.addProduct(work[0], loadings[a], 1, eta, block.rows);
    }
    family.differentiate(block, eta, dispersions, terms);
    block.sumBySubject(terms.logDensity, 0, height);
    for (int a = 0; a < q; a++) {
      Kernels.addProduct(mode[a], mode[a], -0.5, height, n);
      Kernels.multiply(terms.score, loadings[a], work[0], block.rows);
      block.sumBySubject(work[0], 0, gradient[a]);
      Kernels.subtract(gradient[a], mode[a], gradient[a], n);
      Kernels.multiply(terms.curvature, loadings[a], work[1], block.rows);
      for (int b = 0; b <= a; b++) {
        Kernels.multiply(work[1], loadings[b], work[0], block.rows);
        block.sumBySubject(work[0], a == b ? 1 : 0, curvature[b]);
      }
      invertRow(a, n);
    }
  }

  /** Row a of C⁻¹, from that row of the curvature. Only rounding puts a pivot below one. */
  private void invertRow(int a, int n) {
    double[] pivot = curvature[a];
    for (int c = 0; c < a; c++) {
      timesRow(c, curvature, work[0], n);
      Kernels.addProduct(work[0], work[0], -1, pivot, n);
      Arrays.fill(inverse[a][c], 0, n, 0);
      for (int b = 0; b <= c; b++) {
        Kernels.addProduct(work[0], inverse[c][b], -1, inverse[a][b], n);
      }
    }
    double[] diagonal = inverse[a][a];
    for (int u = 0; u < n; u++) {
      diagonal[u] = 1 / Math.sqrt(Math.max(1, pivot[u]));
    }
    for (int b = 0; b < a; b++) {
      Kernels.multiply(inverse[a][b], diagonal, inverse[a][b], n);
    }
  }

  /** out = entry a of C⁻¹x. */
  void timesRow(int a, double[][] x, double[] out, int n) {
    Kernels.multiply(inverse[a][0], x[0], out, n);
    for (int b = 1; b <= a; b++) {
      Kernels.addProduct(inverse[a][b], x[b], 1, out, n);
    }
  }

  /** Takes back half of each step that fell, or takes a new one. Says whether any subject moved. */
  private boolean step(int n) {
    double[] distance = work[0];
    double[] reach = work[1];
    Arrays.fill(distance, 0, n, 0);
    Arrays.fill(reach, 0, n, 0);
    for (int a = q - 1; a >= 0; a--) {
      timesRow(a, gradient, whitened[a], n);
      Kernels.addProduct(whitened[a], whitened[a], 1, distance, n);
      Arrays.fill(newton[a], 0, n, 0);
      for (int b = a; b < q; b++) {
        Kernels.addProduct(inverse[b][a], whitened[b], 1, newton[a], n);
      }
      for (int u = 0; !family.isEquivariant() && u < n; u++) {
        reach[u] += Math.abs(newton[a][u]) * largest[a][u];
      }
    }
    boolean moved = false;
    for (int u = 0; u < n; u++) {
      boolean rose = height[u] >= lastHeight[u] - 1e-12 * Math.abs(lastHeight[u]);
      if (!rose || distance[u] > CLOSE * CLOSE) {
        moved = true;
        lastHeight[u] = rose ? height[u] : lastHeight[u];
        double share = Math.min(1, LONGEST_STEP / reach[u]);
        for (int a = 0; a < q; a++) {
          lastStep[a][u] = rose ? share * newton[a][u] : lastStep[a][u] / 2;
          mode[a][u] += rose ? lastStep[a][u] : -lastStep[a][u];
        }
      }
    }
    return moved;
  }
}
