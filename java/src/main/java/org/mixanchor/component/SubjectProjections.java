package org.mixanchor.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;

/**
 * Each subject's rows, split into their projection on the predictors Z of its random effects and
 * what is left (Pinheiro and Bates, 2000, section 2.2.2). Z = QR, with Q orthonormal and R lower
 * triangular. Only the q projections feel the effects; what is left is independent noise. The
 * response is less its offset.
 *
 * @param constants a block's: an array over the subjects for each entry, then any over the rows
 * @param q the number of random effects
 * @param p the number of columns of X
 */
record SubjectProjections(double[][] constants, int q, int p) {
  /** A column with no greater share of its length outside a span lies in that span. */
  private static final double DEPENDENT = 1e-12;

  private static final double SPANNED = 1e-10;

  private static final int FIRST_OF_R = 2;

  /** The constants of a block. */
  static double[][] of(RowBlock block) {
    double[] root = block.byRow(i -> Math.sqrt(block.rowWeight(i)));
    int q = block.effects.length;
    int p = block.x.length;
    double[][] basis = new double[q][];
    double[][] triangle = new double[packed(q, 0)][];
    for (int b = q - 1; b >= 0; b--) {
      double[] effect = block.effects[b];
      basis[b] = block.byRow(i -> root[i] * effect[i]);
      double[] whole = products(block, basis[b], basis[b]);
      double[][] along = project(block, Arrays.copyOfRange(basis, b + 1, q), basis[b]);
      for (int a = b + 1; a < q; a++) {
        triangle[packed(a, b)] = along[a - b - 1];
      }
      triangle[packed(b, b)] = normalise(block, basis[b], whole);
    }

    double[][] left = new double[p + 1][];
    double[][] projections = new double[q * (p + 1)][];
    boolean spanned = true;
    for (int c = 0; c <= p; c++) {
      double[] column = c < p ? block.x[c] : block.y;
      double[] offset = c < p ? new double[0] : block.offset;
      left[c] = block.byRow(i -> root[i] * (column[i] - (offset.length == 0 ? 0 : offset[i])));
      double whole = Kernels.dot(left[c], left[c], block.rows);
      double[][] along = project(block, basis, left[c]);
      for (int a = 0; a < q; a++) {
        projections[a * (p + 1) + c] = along[a];
      }
      spanned &= c == p || Kernels.dot(left[c], left[c], block.rows) <= SPANNED * SPANNED * whole;
    }

    List<double[]> constants = new ArrayList<>();
    constants.add(products(block, root, root));
    constants.add(products(block, left[p], left[p]));
    constants.addAll(List.of(triangle));
    constants.addAll(List.of(projections));
    if (!spanned) {
      constants.addAll(List.of(left));
    }
    return constants.toArray(double[][]::new);
  }

  /** Takes each subject's projections out of a column, twice to undo rounding, and returns them. */
  private static double[][] project(RowBlock block, double[][] basis, double[] column) {
    double[][] along = new double[basis.length][block.units];
    double[] byRow = new double[block.rows];
    for (int round = 0; round < 2; round++) {
      for (int a = 0; a < basis.length; a++) {
        double[] part = products(block, basis[a], column);
        Kernels.add(along[a], part, along[a], block.units);
        block.repeatOverRows(part, byRow);
        Kernels.addProduct(byRow, basis[a], -1, column, block.rows);
      }
    }
    return along;
  }

  /** Scales each subject's part of a column to length one, or none, and returns its lengths. */
  private static double[] normalise(RowBlock block, double[] column, double[] formerSquares) {
    double[] length = products(block, column, column);
    for (int u = 0; u < block.units; u++) {
      length[u] = length[u] > DEPENDENT * DEPENDENT * formerSquares[u] ? Math.sqrt(length[u]) : 0;
      for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
        column[i] = length[u] > 0 ? column[i] / length[u] : 0;
      }
    }
    return length;
  }

  private static double[] products(RowBlock block, double[] x, double[] y) {
    double[] byRow = new double[block.rows];
    double[] bySubject = new double[block.units];
    Kernels.multiply(x, y, byRow, block.rows);
    block.addUpSubjects(byRow, 0, bySubject);
    return bySubject;
  }

  /** The place of an entry of a symmetric or lower triangular matrix, packed row after row. */
  static int packed(int a, int b) {
    int row = Math.max(a, b);
    return row * (row + 1) / 2 + Math.min(a, b);
  }

  /** Each subject's number of rows. */
  double[] rows() {
    return constants[0];
  }

  /** The sum of the squares that are left of the response. */
  double[] squaresLeft() {
    return constants[1];
  }

  /** An entry of R, for b ≤ a. */
  double[] triangle(int a, int b) {
    return constants[FIRST_OF_R + packed(a, b)];
  }

  /** Row a of Q′X, and then of Q′y. */
  double[][] projections(int a) {
    return Arrays.copyOfRange(constants, firstOf(a), firstOf(a + 1));
  }

  /** An entry of Q′X, or with c = p of Q′y. */
  double[] projection(int a, int c) {
    return constants[firstOf(a) + c];
  }

  /** Whether nothing is left of X, as when each term is random or is constant within subjects. */
  boolean spansPredictors() {
    return constants.length == firstOf(q);
  }

  /** Otherwise: what is left of each column of X, and then of y, by row. */
  double[][] left() {
    return Arrays.copyOfRange(constants, firstOf(q), constants.length);
  }

  private int firstOf(int a) {
    return FIRST_OF_R + packed(q, 0) + a * (p + 1);
  }
}
