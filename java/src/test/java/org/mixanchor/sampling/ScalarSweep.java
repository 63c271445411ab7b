package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The allocation sweep of a normal mixture in plain Java, a row at a time. */
public final class ScalarSweep {
  /** For each component: the lower triangle of X′X, X′y, y′y and the number of rows. */
  public final double[][][] xx;

  public final double[][] xy;
  public final double[] yy;
  public final int[] counts;

  private final double[][] rows;
  private final double[] y;
  private final int k;
  private final int p;

  /** The predictors come as an array a column. */
  public ScalarSweep(double[][] columns, double[] y, int k) {
    this.y = y;
    this.k = k;
    p = columns.length;
    rows = new double[y.length][p];
    for (int i = 0; i < y.length; i++) {
      for (int a = 0; a < p; a++) {
        rows[i][a] = columns[a][i];
      }
    }
    xx = new double[k][p][p];
    xy = new double[k][p];
    yy = new double[k];
    counts = new int[k];
  }

  /** Draws every row's component, and takes the sums anew. */
  public void sweep(
      double[][] coefficients, double precision, double[] logWeights, RandomGenerator random) {
    clear();
    double[] odds = new double[k];
    for (int i = 0; i < y.length; i++) {
      double top = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < k; j++) {
        double error = y[i];
        for (int a = 0; a < p; a++) {
          error -= rows[i][a] * coefficients[j][a];
        }
        odds[j] = logWeights[j] - 0.5 * precision * error * error;
        top = Math.max(top, odds[j]);
      }
      double total = 0;
      for (int j = 0; j < k; j++) {
        odds[j] = Math.exp(odds[j] - top);
        total += odds[j];
      }
      double left = random.nextDouble() * total;
      int chosen = 0;
      while (chosen < k - 1 && left >= odds[chosen]) {
        left -= odds[chosen++];
      }
      add(rows[i], y[i], chosen);
    }
  }

  private void add(double[] row, double response, int j) {
    for (int a = 0; a < p; a++) {
      for (int b = 0; b <= a; b++) {
        xx[j][a][b] += row[a] * row[b];
      }
      xy[j][a] += row[a] * response;
    }
    yy[j] += response * response;
    counts[j]++;
  }

  private void clear() {
    for (int j = 0; j < k; j++) {
      for (double[] row : xx[j]) {
        Arrays.fill(row, 0);
      }
      Arrays.fill(xy[j], 0);
    }
    Arrays.fill(yy, 0);
    Arrays.fill(counts, 0);
  }
}
