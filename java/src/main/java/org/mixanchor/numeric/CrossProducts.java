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
      boolean paired = a + 1 < x.length;
      Kernels.multiply(weights, x[a], upper, n);
      int done = 0;
      if (paired) {
        Kernels.multiply(weights, x[a + 1], lower, n);
        for (; done + 3 <= a; done += 4) {
          addTile(x, done, n, out[a], out[a + 1]);
        }
        addEach(lower, x, done, n, out[a + 1]);
      }
      addEach(upper, x, done, n, out[a]);
    }
  }

  private static void addEach(double[] weighted, double[][] x, int from, int n, double[] row) {
    for (int b = from; b < row.length; b++) {
      row[b] += Kernels.dot(weighted, x[b], n);
    }
  }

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
    upperRow[b + 3] += u3;
    lowerRow[b] += l0;
    lowerRow[b + 1] += l1;
    lowerRow[b + 2] += l2;
    lowerRow[b + 3] += l3;
  }
}
