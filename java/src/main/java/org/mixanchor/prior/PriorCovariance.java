package org.mixanchor.prior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/**
 * The spread of some coefficients on the user's scale: they are their mean plus sd · F ε, where
 * each ε is normal, or they are jointly t. An empty array or a NaN asks for the default.
 *
 * @param variance of each coefficient; for a t, its squared scale
 * @param factor F, row after row: an upper triangular factor of the correlations. Its triangle
 *     keeps the shared coefficients, which come last, free of the others' ε.
 * @param degrees of freedom of each ε, or zero for a normal one
 */
public record PriorCovariance(double[] variance, double[] factor, double[] degrees) {
  public static PriorCovariance defaults() {
    return new PriorCovariance(new double[0], new double[0], new double[0]);
  }

  boolean isGiven(int a) {
    return variance.length > 0 && !Double.isNaN(variance[a]);
  }

  /**
   * This with its defaults written out. A coefficient whose variance is given is normal, and
   * independent of the others. Those keep their default marginal, that of {@code root} ε on the
   * standard scale.
   */
  PriorCovariance resolve(Basis basis, double unit, double[][] root, double[] usualDegrees) {
    int size = root.length;
    if (factor.length > 0) {
      return new PriorCovariance(variance, factor, degrees.length > 0 ? degrees : new double[size]);
    }
    double[][] rows = new double[size][size];
    for (int c = 0; c < size; c++) {
      double[] column = root[c].clone();
      basis.toOriginal(column);
      for (int a = 0; a < size; a++) {
        rows[a][c] = unit * column[a];
      }
    }
    PriorCovariance all =
        new PriorCovariance(new double[size], new double[size * size], new double[size]);
    for (int a = size - 1; a >= 0; a--) {
      if (isGiven(a)) {
        all.variance[a] = variance[a];
        all.factor[a * size + a] = 1;
        Arrays.fill(rows[a], 0);
      } else {
        all.variance[a] = Kernels.dot(rows[a], rows[a], size);
        all.degrees[a] = usualDegrees[a];
        Kernels.scale(rows[a], 1 / Math.sqrt(all.variance[a]), rows[a], size);
        orthonormalise(rows, a, all.factor);
      }
    }
    return all;
  }

  /** Gram-Schmidt of row a against the later ones, twice for rounding's sake. */
  private static void orthonormalise(double[][] rows, int a, double[] factor) {
    int size = rows.length;
    for (int round = 0; round < 2; round++) {
      for (int b = a + 1; b < size; b++) {
        double along = Kernels.dot(rows[a], rows[b], size);
        Kernels.addScaled(rows[b], -along, rows[a], size);
        factor[a * size + b] += along;
      }
    }
    double length = Math.max(Math.sqrt(Kernels.dot(rows[a], rows[a], size)), Double.MIN_NORMAL);
    factor[a * size + a] = length;
    Kernels.scale(rows[a], 1 / length, rows[a], size);
  }

  /** Of a resolved covariance: Σ weight(a) ε_a², as a form in standard coefficients. */
  Quadratic precision(Basis basis, double unit, IntToDoubleFunction weight) {
    int size = variance.length;
    double[][] inverse = basis.inverse();
    double[][] whitened = new double[size][size];
    Quadratic form = new Quadratic(size);
    for (int a = size - 1; a >= 0; a--) {
      for (int c = 0; c < size; c++) {
        whitened[a][c] = unit / Math.sqrt(variance[a]) * inverse[c][a];
      }
      for (int b = a + 1; b < size; b++) {
        Kernels.addScaled(whitened[b], -factor[a * size + b], whitened[a], size);
      }
      Kernels.scale(whitened[a], 1 / factor[a * size + a], whitened[a], size);
      form.addRow(whitened[a], 0, weight.applyAsDouble(a));
    }
    return form;
  }

  /**
   * A diagonal root, changed so that the linear predictors' first columns are equally correlated,
   * as are their second columns, and so on.
   */
  static double[][] correlated(double[][] diagonal, int[] predictor, double correlation) {
    int size = predictor.length;
    int[] seen = new int[size];
    int[] place = new int[size];
    Arrays.setAll(place, a -> seen[predictor[a]]++);
    double own = Math.sqrt(1 - correlation);
    double[][] root = new double[size][size];
    for (int a = 0; a < size; a++) {
      int term = place[a];
      int[] alike = IntStream.range(0, size).filter(b -> place[b] == term).toArray();
      double common = (Math.sqrt(own * own + alike.length * correlation) - own) / alike.length;
      for (int b : alike) {
        root[b][a] = diagonal[a][a] * (common + (a == b ? own : 0));
      }
    }
    return root;
  }

  /** The square root of a multiple of the identity. */
  static double[][] evenRoot(int size, double variance) {
    double[][] root = new double[size][size];
    for (int a = 0; a < size; a++) {
      root[a][a] = Math.sqrt(variance);
    }
    return root;
  }
}
