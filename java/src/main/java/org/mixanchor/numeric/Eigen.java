package org.mixanchor.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The leading eigenpairs of a matrix of cross-products, without those lost in rounding.
 *
 * @param values from the largest down
 * @param vectors an array for each value
 */
public record Eigen(double[] values, double[][] vectors) {
  private static final double ROUNDING = 1e-14;
  private static final int STRIP = 512;

  /** At most so many, of X′X for these columns of X. */
  public static Eigen ofCrossProducts(double[][] columns, int most) {
    double[] ones = new double[columns[0].length];
    Arrays.fill(ones, 1);
    return ofCrossProducts(columns, ones, most);
  }

  /** At most so many, of X′WX. */
  public static Eigen ofCrossProducts(double[][] columns, double[] weights, int most) {
    int size = columns.length;
    DMatrixRMaj products = new DMatrixRMaj(size, size);
    double[] weighted = new double[weights.length];
    for (int a = 0; a < size; a++) {
      Kernels.multiply(columns[a], weights, weighted, weights.length);
      for (int b = 0; b <= a; b++) {
        products.set(a, b, Kernels.dot(weighted, columns[b], weights.length));
        products.set(b, a, products.get(a, b));
      }
    }
    double trace = CommonOps_DDRM.trace(products);
    if (!Double.isFinite(trace)) {
      throw new IllegalArgumentException("A sum of squares is not finite. Check the data's scale.");
    }
    // QR squares its entries. A power of two keeps them from overflowing, and rounds nothing.
    double unit = Math.scalb(1.0, Math.max(0, Math.getExponent(trace)));
    CommonOps_DDRM.scale(1 / unit, products);
    // QR's test of convergence is relative, and many zero eigenvalues can keep it from passing.
    double shift = trace / unit / size;
    for (int a = 0; a < size; a++) {
      products.add(a, a, shift);
    }
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(products)) {
      throw new ArithmeticException("The principal components did not converge.");
    }
    double[] all =
        IntStream.range(0, size)
            .mapToDouble(a -> unit * (eigen.getEigenvalue(a).real - shift))
            .toArray();
    double largest = Arrays.stream(all).max().orElse(0);
    Integer[] kept =
        IntStream.range(0, size)
            .filter(a -> all[a] >= ROUNDING * largest)
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -all[a]))
            .limit(most)
            .toArray(Integer[]::new);
    return new Eigen(
        Arrays.stream(kept).mapToDouble(a -> Math.max(all[a], Double.MIN_NORMAL)).toArray(),
        Arrays.stream(kept).map(a -> eigen.getEigenVector(a).getData()).toArray(double[][]::new));
  }

  /** X times the vectors. It overwrites the columns of X, and returns the first of them. */
  public double[][] rotate(double[][] columns, Team team) {
    int n = columns[0].length;
    double[][][] strips = new double[team.size()][columns.length + 1][STRIP];
    team.run(
        (n + STRIP - 1) / STRIP,
        (index, worker) -> {
          int length = Math.min(STRIP, n - index * STRIP);
          double[][] strip = strips[worker];
          for (int c = 0; c < columns.length; c++) {
            System.arraycopy(columns[c], index * STRIP, strip[c], 0, length);
          }
          for (int d = 0; d < vectors.length; d++) {
            Kernels.combine(strip, vectors[d], strip[columns.length], length);
            System.arraycopy(strip[columns.length], 0, columns[d], index * STRIP, length);
          }
        });
    return Arrays.copyOf(columns, vectors.length);
  }
}
