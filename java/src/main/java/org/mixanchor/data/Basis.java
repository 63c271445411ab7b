package org.mixanchor.data;

import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;

/**
 * Columns X written as QR, where Q's columns are uncorrelated with a weighted mean square of one.
 *
 * <p>Gram-Schmidt keeps the columns' order, so R is upper triangular and shared coefficients, which
 * come last, stay shared. It needs no copy beyond Q, which matters at a million rows. Columns of
 * different linear predictors are orthogonal as they stand.
 */
public final class Basis {
  /** What is left of a column, as a share of its size, when only rounding tells it from others. */
  private static final double COLLINEAR = 1e-11;

  private final double[][] columns;
  private final double[][] upper;
  private final int[] predictor;
  private final double[] weights;
  private final double totalWeight;

  /** Refuses collinear columns by name. */
  public Basis(double[][] x, double[] weights, String[] names, Progress progress) {
    this(x, new int[x.length], weights, names, progress);
  }

  /** The same, given the linear predictor that each column belongs to. */
  public Basis(double[][] x, int[] predictor, double[] weights, String[] names, Progress progress) {
    this(x, predictor, weights, names, false, progress);
  }

  /**
   * A basis of other columns on the same rows. One that the earlier ones span is not refused: it is
   * zero in Q, and so is its coefficient.
   */
  public Basis ofOthers(double[][] x, int[] predictors, Progress progress) {
    return new Basis(x, predictors, weights, new String[0], true, progress);
  }

  private Basis(
      double[][] x,
      int[] predictor,
      double[] weights,
      String[] names,
      boolean lenient,
      Progress progress) {
    this.predictor = predictor;
    this.weights = weights;
    int n = weights.length;
    totalWeight = Kernels.sum(weights, n);
    columns = new double[x.length][];
    upper = new double[x.length][x.length];
    for (int c = 0; c < x.length; c++) {
      double[] rest = x[c].clone();
      double[] along = removeFirst(c, predictor[c], rest, progress);
      double size = rootMeanSquare(x[c]);
      double left = rootMeanSquare(rest);
      boolean spanned = !(left > COLLINEAR * size);
      if (spanned && !lenient) {
        throw new IllegalArgumentException(describeCollinear(c, along, x, names));
      }
      for (int a = 0; a < c; a++) {
        upper[a][c] = along[a];
      }
      upper[c][c] = spanned ? 1 : left;
      Kernels.scale(rest, spanned ? 0 : 1 / left, rest, n);
      columns[c] = rest;
    }
  }

  /** Q. */
  public double[][] columns() {
    return columns;
  }

  public double totalWeight() {
    return totalWeight;
  }

  /** Turns y into its least-squares residuals, and returns its coefficients on Q. */
  public double[] removeFit(double[] y, Progress progress) {
    return removeFit(0, y, progress);
  }

  /** The same for one of several linear predictors. The others' coefficients are zero. */
  public double[] removeFit(int of, double[] y, Progress progress) {
    return removeFirst(columns.length, of, y, progress);
  }

  public double rootMeanSquare(double[] values) {
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i] * values[i] * values[i];
    }
    return Math.sqrt(total / totalWeight);
  }

  /** The weighted mean of a column of Q. */
  public double mean(int column) {
    return Kernels.dot(weights, columns[column], weights.length) / totalWeight;
  }

  /** Turns coefficients on Q into coefficients on X, in place. */
  public void toOriginal(double[] coefficients) {
    for (int a = coefficients.length - 1; a >= 0; a--) {
      for (int b = a + 1; b < coefficients.length; b++) {
        coefficients[a] -= upper[a][b] * coefficients[b];
      }
      coefficients[a] /= upper[a][a];
    }
  }

  /** The inverse of {@link #toOriginal}. */
  public void toStandard(double[] coefficients) {
    for (int a = 0; a < coefficients.length; a++) {
      coefficients[a] = Kernels.dot(upper[a], coefficients, coefficients.length);
    }
  }

  /** inverse[c] holds the coefficients on X of column c of Q. */
  public double[][] inverse() {
    double[][] inverse = new double[columns.length][columns.length];
    for (int c = 0; c < columns.length; c++) {
      inverse[c][c] = 1;
      toOriginal(inverse[c]);
    }
    return inverse;
  }

  /** The second round takes out what rounding left of a distant origin, such as a timestamp's. */
  private double[] removeFirst(int count, int of, double[] values, Progress progress) {
    int n = values.length;
    double[] along = new double[count];
    double[] weighted = new double[n];
    for (int round = 0; round < 2; round++) {
      Kernels.multiply(values, weights, weighted, n);
      for (int a = 0; a < count; a++) {
        progress.check();
        if (predictor[a] != of) {
          continue;
        }
        double coefficient = Kernels.dot(weighted, columns[a], n) / totalWeight;
        Kernels.addScaled(columns[a], -coefficient, values, n);
        along[a] += coefficient;
      }
    }
    return along;
  }

  private String describeCollinear(int c, double[] along, double[][] x, String[] names) {
    toOriginal(along);
    StringBuilder others = new StringBuilder();
    for (int a = 0; a < c; a++) {
      if (Math.abs(along[a]) * rootMeanSquare(x[a]) > 1e-7 * rootMeanSquare(x[c])) {
        others.append(others.length() == 0 ? "`" : ", `").append(names[a]).append('`');
      }
    }
    String fault = others.length() == 0 ? "is zero in every row" : "is collinear with " + others;
    return "Column `" + names[c] + "` " + fault + ", so it has no effect of its own. Remove it.";
  }
}
