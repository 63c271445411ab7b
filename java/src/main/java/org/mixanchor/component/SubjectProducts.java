package org.mixanchor.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Block;

/**
 * Each subject's cross-products with the predictors Z of its random effects, as a view of a block's
 * constants. The response is less its offset. A symmetric matrix is packed, row after row.
 *
 * @param constants an array for each product, with an entry a subject
 * @param q the number of random effects
 */
record SubjectProducts(double[][] constants, int q) {
  static double[][] of(Block block) {
    double[] ones = block.byRow(i -> 1);
    double[] y = block.byRow(i -> block.y[i] - (block.offset.length == 0 ? 0 : block.offset[i]));
    double[][] z = block.effects;
    List<double[]> products = new ArrayList<>();
    products.add(sum(block, ones, ones));
    for (int a = 0; a < z.length; a++) {
      for (int b = 0; b <= a; b++) {
        products.add(sum(block, z[a], z[b]));
      }
    }
    for (int c = 0; c <= block.x.length; c++) {
      for (double[] effect : z) {
        products.add(sum(block, effect, c == 0 ? y : block.x[c - 1]));
      }
    }
    return products.toArray(double[][]::new);
  }

  private static double[] sum(Block block, double[] x, double[] y) {
    double[] byRow = block.byRow(i -> x[i] * y[i]);
    if (!block.isGrouped()) {
      return byRow;
    }
    double[] bySubject = new double[block.units];
    block.sumBySubject(byRow, 0, bySubject);
    return bySubject;
  }

  /** The place of an entry in a packed symmetric matrix. */
  static int packed(int a, int b) {
    return a >= b ? a * (a + 1) / 2 + b : packed(b, a);
  }

  double[] rows() {
    return constants[0];
  }

  /** Z′Z. */
  double[][] ofEffects() {
    return Arrays.copyOfRange(constants, 1, 1 + packed(q, 0));
  }

  /** Z′ times the predictor of effect b. */
  double[][] withEffect(int b) {
    double[][] column = new double[q][];
    Arrays.setAll(column, a -> constants[1 + packed(a, b)]);
    return column;
  }

  /** Z′y. */
  double[][] withResponse() {
    return withPredictor(-1);
  }

  /** Z′ times column c of X. */
  double[][] withPredictor(int c) {
    int from = 1 + packed(q, 0) + q * (c + 1);
    return Arrays.copyOfRange(constants, from, from + q);
  }
}
