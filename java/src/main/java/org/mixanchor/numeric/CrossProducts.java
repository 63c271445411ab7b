package org.mixanchor.numeric;

/**
 * A workspace for X′WX. Alone, a sum of products waits on its two loads for each term, so many
 * columns are taken two by four, which needs six loads for eight terms.
 */
public final class CrossProducts {
  private final double[] upper;
  private final double[] lower;

  public CrossProducts(int capacity) {
    upper = new double[capacity];
    lower = new double[capacity];
  }

  /** Adds the products of the columns' first n entries to a lower triangle. */
  public void add(double[][] x, double[] weights, int n, double[][] out) {
    for (int a = 0; a < x.length; a += 2) {
      Kernels.multiply(weights, x[a], upper, n);
      if (a + 1 == x.length) {
        addProducts(x, upper, n, a + 1, out[a], 0);
        return;
      }
      Kernels.multiply(weights, x[a + 1], lower, n);
      int done = 0;
      for (; done + 2 <= a; done += 4) {
        addTile(x, done, n, out[a], out[a + 1]);
      }
      if (done == a) {
        addCorner(x, a, n, out[a], out[a + 1]);
      }
    }
  }

  /**
   * Adds X′y, for the first so many columns, to an array from a place on. Sums side by side share
   * their loads of y.
   */
  public static void addProducts(
      double[][] x, double[] y, int n, int columns, double[] out, int from) {
    int a = 0;
    for (; a + 2 < columns; a += 4) {
      double[] x0 = x[a];
      double[] x1 = x[a + 1];
      double[] x2 = x[a + 2];
      double[] x3 = x[Math.min(a + 3, columns - 1)];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = 0; i < n; i++) {
        s0 += y[i] * x0[i];
        s1 += y[i] * x1[i];
        s2 += y[i] * x2[i];
        s3 += y[i] * x3[i];
      }
      out[from + a] += s0;
      out[from + a + 1] += s1;
      out[from + a + 2] += s2;
      if (a + 3 < columns) {
        out[from + a + 3] += s3;
      }
    }
    for (; a < columns; a++) {
      out[from + a] += Kernels.dot(y, x[a], n);
    }
  }

  private void addCorner(double[][] x, int a, int n, double[] upperRow, double[] lowerRow) {
    upperRow[a] += Kernels.dot(upper, x[a], n);
    lowerRow[a] += Kernels.dot(lower, x[a], n);
    lowerRow[a + 1] += Kernels.dot(lower, x[a + 1], n);
  }

  /** The upper row's last entry may lie above the diagonal. */
  private void addTile(double[][] x, int b, int n, double[] upperRow, double[] lowerRow) {
    double[] x0 = x[b];
    double[] x1 = x[b + 1];
    double[] x2 = x[b + 2];
    double[] x3 = x[b + 3];
    double u0 = 0;
    double u1 = 0;
    double u2 = 0;
    double u3 = 0;
    double l0 = 0;
    double l1 = 0;
    double l2 = 0;
    double l3 = 0;
    for (int i = 0; i < n; i++) {
      u0 += upper[i] * x0[i];
      u1 += upper[i] * x1[i];
      u2 += upper[i] * x2[i];
      u3 += upper[i] * x3[i];
      l0 += lower[i] * x0[i];
      l1 += lower[i] * x1[i];
      l2 += lower[i] * x2[i];
      l3 += lower[i] * x3[i];
    }
    upperRow[b] += u0;
    upperRow[b + 1] += u1;
    upperRow[b + 2] += u2;
    if (b + 3 < upperRow.length) {
      upperRow[b + 3] += u3;
    }
    lowerRow[b] += l0;
    lowerRow[b + 1] += l1;
    lowerRow[b + 2] += l2;
    lowerRow[b + 3] += l3;
  }
}
