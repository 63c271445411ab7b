package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/**
 * The covariance V = R + ZΛΛ′Z′ of each subject's rows, where R is a {@link KalmanFilter}'s and the
 * effects are Λ times a standard normal u. The columns of WZΛ, set above the identity, are made
 * orthonormal. What they leave of Wx above zeros then has the squared length x′V⁻¹x.
 */
final class SerialCovariance {
  /**
   * One such column, for all the subjects of a block.
   *
   * @param rows its upper part
   * @param effects its lower part, by effect and subject. Once x is whitened, it is −E(u | x).
   */
  record Stacked(double[] rows, double[][] effects) {
    static Stacked[] array(int count, int q, int capacity) {
      Stacked[] array = new Stacked[count];
      Arrays.setAll(array, c -> new Stacked(new double[capacity], new double[q][capacity]));
      return array;
    }
  }

  final Evaluated evaluated = new Evaluated();
  final KalmanFilter filter;

  /** log |V|. */
  final double[] logDeterminant;

  /** The orthonormal columns. Their lower parts are a factor of the covariance of u given x. */
  final Stacked[] basis;

  private final int q;
  private final double[][] work;

  SerialCovariance(int q, int capacity) {
    this.q = q;
    filter = new KalmanFilter(capacity);
    logDeterminant = new double[capacity];
    basis = Stacked.array(q, q, capacity);
    work = new double[4][capacity];
  }

  /** After the filter's process is set. */
  void factor(RowBlock block, double[][] lambda, double logPrecision) {
    int n = block.units;
    filter.factor(block, logPrecision, logDeterminant);
    double[] length = work[1];
    for (int a = 0; a < q; a++) {
      Stacked column = basis[a];
      EffectsDensity.load(block, lambda, a, column.rows());
      whiten(block, column, a);
      // The identity's entry is left out of the squares, so that a tiny sum keeps its digits.
      squares(block, column, work[0]);
      for (int u = 0; u < n; u++) {
        length[u] = 1 / Math.sqrt(1 + work[0][u]);
      }
      Elementary.log1p(work[0], work[2], work[3], n);
      Kernels.add(logDeterminant, work[2], logDeterminant, n);
      Arrays.fill(column.effects()[a], 0, n, 1);
      for (int b = 0; b <= a; b++) {
        Kernels.multiply(column.effects()[b], length, column.effects()[b], n);
      }
      block.repeatOverRows(length, work[0]);
      Kernels.multiply(column.rows(), work[0], column.rows(), block.rows);
    }
  }

  /** Turns x, in a column's upper part, into what is left of it. */
  void whiten(RowBlock block, Stacked column) {
    whiten(block, column, q);
  }

  private void whiten(RowBlock block, Stacked column, int earlier) {
    int n = block.units;
    double[] x = column.rows();
    double[] along = work[0];
    filter.whiten(x);
    for (double[] effect : column.effects()) {
      Arrays.fill(effect, 0, n, 0);
    }
    for (int a = 0; a < earlier; a++) {
      Arrays.fill(along, 0, n, 0);
      for (int b = 0; b < a; b++) {
        Kernels.addProduct(basis[a].effects()[b], column.effects()[b], 1, along, n);
      }
      project(block, basis[a].rows(), x, along);
      for (int b = 0; b <= a; b++) {
        Kernels.addProduct(basis[a].effects()[b], along, -1, column.effects()[b], n);
      }
    }
  }

  /** Completes each subject's inner product, and takes that multiple of the direction from x. */
  private static void project(RowBlock block, double[] direction, double[] x, double[] along) {
    for (int u = 0; u < block.units; u++) {
      int from = block.firstRow(u);
      int end = block.firstRow(u + 1);
      double product = along[u];
      for (int i = from; i < end; i++) {
        product += direction[i] * x[i];
      }
      for (int i = from; i < end; i++) {
        x[i] -= product * direction[i];
      }
      along[u] = product;
    }
  }

  /** Each subject's squared length. */
  void squares(RowBlock block, Stacked column, double[] out) {
    Kernels.multiply(column.rows(), column.rows(), work[3], block.rows);
    block.addUpSubjects(work[3], 0, out);
    for (double[] effect : column.effects()) {
      Kernels.addProduct(effect, effect, 1, out, block.units);
    }
  }
}
