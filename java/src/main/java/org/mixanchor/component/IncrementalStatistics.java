package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseLayout;

/**
 * One thread's workspace for updating the normal linear model's statistics, for the units that
 * changed component.
 *
 * <p>Rows are listed by route, the pair of components that they leave and join. A route's products
 * are summed in registers, three columns by three at a time, and only then added to memory.
 */
public final class IncrementalStatistics {
  private static final int END = -1;

  private final int k;
  private final int p;

  /** Linked lists: each route's first row, and each row's successor and weight. */
  private final int[] first;

  private final int[] next;
  private final double[] weight;

  /** The predictors, and then y repeated to fill the last tile; and their products. */
  private final double[][] columns;

  private final double[][] products;
  private final double[] rows;

  IncrementalStatistics(ResponseLayout layout, int classes, int capacity) {
    k = classes;
    p = layout.columns();
    first = new int[k * k];
    Arrays.fill(first, END);
    next = new int[capacity];
    weight = new double[capacity];
    columns = new double[p / 3 * 3 + 3][];
    products = new double[columns.length][columns.length];
    rows = new double[k * k];
  }

  /** For the first so many of the units listed, which go by their places in the whole block. */
  public void move(
      RowBlock block,
      int[] moved,
      int count,
      int[] from,
      int[] to,
      ComponentStatistics[] statistics) {
    boolean plain = !block.isGrouped() && block.isComplete();
    for (int at = 0; at < count; at++) {
      int u = moved[at];
      int route = from[u] * k + to[u];
      if (plain) {
        list(u, route, 1);
      } else if (block.fromBlock(u) >= 0) {
        listUnit(block, block.fromBlock(u), route);
      }
    }
    System.arraycopy(block.x, 0, columns, 0, p);
    Arrays.fill(columns, p, columns.length, block.y);
    for (int source = 0; source < k; source++) {
      for (int target = 0; target < k; target++) {
        if (first[source * k + target] != END) {
          carry(source, target, statistics);
        }
      }
    }
  }

  private void listUnit(RowBlock block, int u, int route) {
    for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
      list(i, route, block.rowWeight(i));
    }
  }

  private void list(int row, int route, double frequency) {
    next[row] = first[route];
    first[route] = row;
    weight[row] = frequency;
    rows[route] += frequency;
  }

  private void carry(int source, int target, ComponentStatistics[] statistics) {
    int route = source * k + target;
    for (int a = 0; a < columns.length; a += 3) {
      for (int b = 0; b <= a; b += 3) {
        sumTile(first[route], a, b);
      }
    }
    Quadratic left = statistics[source].coefficients;
    Quadratic joined = statistics[target].coefficients;
    for (int a = 0; a < p; a++) {
      for (int b = 0; b <= a; b++) {
        left.curvature[a][b] -= products[a][b];
        joined.curvature[a][b] += products[a][b];
      }
      left.linear[a] -= products[p][a];
      joined.linear[a] += products[p][a];
    }
    left.constant -= products[p][p];
    joined.constant += products[p][p];
    statistics[source].rows -= rows[route];
    statistics[target].rows += rows[route];
    first[route] = END;
    rows[route] = 0;
  }

  private void sumTile(int firstRow, int a, int b) {
    double[] a0 = columns[a];
    double[] a1 = columns[a + 1];
    double[] a2 = columns[a + 2];
    double[] b0 = columns[b];
    double[] b1 = columns[b + 1];
    double[] b2 = columns[b + 2];
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    for (int i = firstRow; i != END; i = next[i]) {
      double x0 = weight[i] * a0[i];
      double x1 = weight[i] * a1[i];
      double x2 = weight[i] * a2[i];
      s00 += x0 * b0[i];
      s01 += x0 * b1[i];
      s02 += x0 * b2[i];
      s10 += x1 * b0[i];
      s11 += x1 * b1[i];
      s12 += x1 * b2[i];
      s20 += x2 * b0[i];
      s21 += x2 * b1[i];
      s22 += x2 * b2[i];
    }
    store(products[a], b, s00, s01, s02);
    store(products[a + 1], b, s10, s11, s12);
    store(products[a + 2], b, s20, s21, s22);
  }

  private static void store(double[] row, int b, double one, double two, double three) {
    row[b] = one;
    row[b + 1] = two;
    row[b + 2] = three;
  }
}
