package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;

/**
 * Columns whose coefficients are zero together. Their standard form is orthonormal, and orthogonal
 * to the marginal terms, so the prior depends on no contrasts, origins or units.
 */
final class Term {
  /** A standard coefficient this small is what rounding left of a zero. */
  private static final double ROUNDING = 1e-9;

  /** Its columns, without any that the marginal terms and its own earlier columns span. */
  final int[] columns;

  /** The slab's precision, when the term's part of the linear predictor has unit variance. */
  final Quadratic precision;

  private final Cholesky root;

  /** The marginal terms' columns and then its own, their basis, and where those kept are in it. */
  private final int[] all;

  private final Basis basis;
  private final int[] places;
  private final int margin;

  /** {@code correlation} is that of one column's coefficients in two linear predictors. */
  Term(int[] all, int margin, Basis basis, int[] predictor, double correlation) {
    this.all = all;
    this.margin = margin;
    this.basis = basis;
    places =
        IntStream.range(margin, all.length)
            .filter(at -> basis.rootMeanSquare(basis.columns()[at]) > 0)
            .toArray();
    columns = Arrays.stream(places).map(at -> all[at]).toArray();
    precision = precision(Arrays.stream(columns).map(a -> predictor[a]).toArray(), correlation);
    root = new Cholesky(columns.length);
    for (int a = 0; a < columns.length; a++) {
      System.arraycopy(precision.curvature[a], 0, root.lower()[a], 0, a + 1);
    }
    root.factor();
  }

  private static Quadratic precision(int[] predictor, double correlation) {
    int size = predictor.length;
    int[] seen = new int[1 + Arrays.stream(predictor).max().orElse(0)];
    int[] place = new int[size];
    Arrays.setAll(place, a -> seen[predictor[a]]++);
    double width = Arrays.stream(seen).max().orElseThrow();
    double copies = size / width;
    double common = correlation / (1 + (copies - 1) * correlation);
    Quadratic form = new Quadratic(size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        double entry = (a == b ? 1 : 0) - (place[a] == place[b] ? common : 0);
        form.curvature[a][b] = width * entry / (1 - correlation);
      }
    }
    return form;
  }

  /** How many columns its marginal terms have, which is more than any of those terms' have. */
  int margin() {
    return margin;
  }

  /** Its standard column number {@code at}. */
  double[] values(int at) {
    return basis.columns()[places[at]];
  }

  boolean isIn(double[] coefficients) {
    return coefficients[columns[0]] != 0;
  }

  double squares(double[] coefficients) {
    return precision.squares(Kernels.pick(coefficients, columns));
  }

  /** The slab's log density at its own coefficients, without the powers of 2π. */
  double logDensity(double[] own, double variance) {
    return root.logDeterminant()
        - (own.length * Math.log(variance) + precision.squares(own) / variance) / 2;
  }

  /** Draws its coefficients from the slab. */
  void draw(double[] coefficients, double variance, RandomStream random) {
    double[] own = new double[columns.length];
    Arrays.setAll(own, a -> Math.sqrt(variance) * random.normal());
    root.solveUpper(own);
    for (int a = 0; a < own.length; a++) {
      coefficients[columns[a]] = own[a];
    }
  }

  /** Adds what its standard coefficients, times a factor, are on the user's columns. */
  void addOriginal(double[] standard, double factor, double[] original) {
    double[] values = new double[all.length];
    for (int at : places) {
      values[at] = factor * standard[all[at]];
    }
    basis.toOriginal(values);
    for (int at = 0; at < all.length; at++) {
      original[all[at]] += values[at];
    }
  }

  /** The inverse, once the terms to which it is marginal have been taken out of the original. */
  void takeStandard(double[] original, double unit, double[] standard) {
    double[] values = Kernels.pick(original, all);
    basis.toStandard(values);
    for (int at : places) {
      standard[all[at]] = Math.abs(values[at]) < ROUNDING * unit ? 0 : values[at] / unit;
    }
    addOriginal(standard, -unit, original);
  }
}
