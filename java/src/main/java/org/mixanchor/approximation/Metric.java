package org.mixanchor.approximation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ResponseLayout;

/**
 * A block-diagonal precision matrix LL′, held as the rows of L. Threads may share it.
 *
 * <p>A triangle of such a matrix is an array whose row a has the entries from the first of its
 * block to the diagonal.
 */
public final class Metric {
  /** Above so many parameters a dense metric would cost more to fit than a run does. */
  private static final int MOST_DENSE = 600;

  private final double[][] root;
  private final double logDeterminant;

  private Metric(double[][] root) {
    this.root = root;
    logDeterminant = Arrays.stream(root).mapToDouble(row -> Math.log(row[row.length - 1])).sum();
  }

  /**
   * A triangle of zeros: dense, or in each response a block for each component and one for the
   * rest.
   */
  static double[][] triangle(Layout layout) {
    BitSet starts = new BitSet();
    for (ResponseLayout response : layout.responses()) {
      for (int j = 0; j <= response.k() && layout.dimension() > MOST_DENSE; j++) {
        starts.set(response.firstOwn(j));
      }
    }
    double[][] triangle = new double[layout.dimension()][];
    Arrays.setAll(triangle, a -> new double[1 + a - Math.max(0, starts.previousSetBit(a))]);
    return triangle;
  }

  /** A triangle with this one's blocks, and this on its diagonal. */
  double[][] triangle(double diagonal) {
    double[][] triangle = new double[root.length][];
    for (int a = 0; a < root.length; a++) {
      triangle[a] = new double[root[a].length];
      triangle[a][root[a].length - 1] = diagonal;
    }
    return triangle;
  }

  /** Adds weight · xx′ to a triangle. */
  static void addProducts(double[] x, double weight, double[][] triangle) {
    double[] block = x;
    for (int a = 0; a < x.length; a++) {
      block = a > 0 && triangle[a].length == 1 ? Arrays.copyOfRange(x, a, x.length) : block;
      Kernels.addScaled(block, weight * x[a], triangle[a], triangle[a].length);
    }
  }

  /** Where each block of a triangle starts, and then its size. */
  static int[] edges(double[][] triangle) {
    return IntStream.rangeClosed(0, triangle.length)
        .filter(a -> a == triangle.length || triangle[a].length == 1)
        .toArray();
  }

  /** The metric with this triangle, if that is positive definite. */
  static Optional<Metric> of(double[][] precision) {
    double[][] root = new double[precision.length][];
    int[] edges = edges(precision);
    for (int b = 1; b < edges.length; b++) {
      Cholesky block = new Cholesky(edges[b] - edges[b - 1]);
      for (int a = 0; a < block.lower().length; a++) {
        System.arraycopy(precision[edges[b - 1] + a], 0, block.lower()[a], 0, a + 1);
      }
      if (!block.factor() || !Double.isFinite(block.logDeterminant())) {
        return Optional.empty();
      }
      for (int a = 0; a < block.lower().length; a++) {
        root[edges[b - 1] + a] = block.row(a);
      }
    }
    return Optional.of(new Metric(root));
  }

  /** The metric that is the given one in this one's standard coordinates. */
  Metric times(Metric standard) {
    double[][] product = triangle(0);
    for (int a = 0; a < root.length; a++) {
      int first = a + 1 - root[a].length;
      for (int b = 0; b < root[a].length; b++) {
        Kernels.addScaled(standard.root[first + b], root[a][b], product[a], b + 1);
      }
    }
    return new Metric(product);
  }

  /** The numbers that it holds, which is what one product with it costs. */
  public long entries() {
    return Arrays.stream(root).mapToLong(row -> row.length).sum();
  }

  /** log |L|. */
  double logDeterminant() {
    return logDeterminant;
  }

  /** x ← L′x. */
  void multiplyUpper(double[] x) {
    for (int a = 0; a < root.length; a++) {
      addRow(a, x[a], x);
      x[a] *= root[a][root[a].length - 1];
    }
  }

  /** x ← L′⁻¹x. */
  void solveUpper(double[] x) {
    for (int a = root.length - 1; a >= 0; a--) {
      x[a] /= root[a][root[a].length - 1];
      addRow(a, -x[a], x);
    }
  }

  /** out += scale · Lx. */
  void addLower(double[] x, double scale, double[] out) {
    for (int a = 0; a < root.length; a++) {
      out[a] += scale * (dotRow(a, x) + root[a][root[a].length - 1] * x[a]);
    }
  }

  /** x ← L⁻¹x, which takes a gradient to the standard coordinates. */
  public void solveLower(double[] x) {
    for (int a = 0; a < root.length; a++) {
      x[a] = (x[a] - dotRow(a, x)) / root[a][root[a].length - 1];
    }
  }

  /** Adds a multiple of row a, without its diagonal. Only loops with no offset are vectorised. */
  private void addRow(int a, double scale, double[] x) {
    double[] row = root[a];
    int first = a + 1 - row.length;
    if (first == 0) {
      Kernels.addScaled(row, scale, x, a);
      return;
    }
    for (int b = 0; b < row.length - 1; b++) {
      x[first + b] += scale * row[b];
    }
  }

  private double dotRow(int a, double[] x) {
    double[] row = root[a];
    int first = a + 1 - row.length;
    return Kernels.dot(row, first == 0 ? x : Arrays.copyOfRange(x, first, a), row.length - 1);
  }
}
