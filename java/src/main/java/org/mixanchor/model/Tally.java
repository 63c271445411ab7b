package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/** One thread's workspace for adding a block's rows to the components' sums. */
public final class Tally {
  /** A smaller share is rounding, or the floor of the fast exponential. */
  private static final double LEAST_SHARE = 1e-14;

  public final Densities densities;

  /** Scratch for the caller: shares[j][u], how much of unit u lies in component j. */
  public final double[][] shares;

  private final Shape shape;
  private final double[] rowShare;
  private final double[] curvature;
  private final double[] working;
  private final double[] value;
  private final double[] weighted;
  private final double[][] gathered;
  private final int[] kept;
  private final CrossProducts products;

  public Tally(Shape shape, int capacity) {
    this.shape = shape;
    densities = new Densities(shape, capacity);
    shares = new double[shape.k()][capacity];
    rowShare = new double[capacity];
    curvature = new double[capacity];
    working = new double[capacity];
    value = new double[capacity];
    weighted = new double[capacity];
    gathered = new double[shape.columns()][capacity];
    kept = new int[capacity];
    products = new CrossProducts(capacity);
  }

  /** One for each of so many workers. */
  public static Tally[] array(Shape shape, Blocks blocks, int workers) {
    Tally[] array = new Tally[workers];
    Arrays.setAll(array, worker -> new Tally(shape, blocks.capacity()));
    return array;
  }

  /** Fills and returns {@link #shares}, with each unit wholly in its component, or none if −1. */
  public double[][] sharesOf(Block block, int[] component) {
    for (double[] share : shares) {
      Arrays.fill(share, 0, block.units, 0);
    }
    for (int u = 0; u < block.units; u++) {
      if (component[u] >= 0) {
        shares[component[u]][u] = block.copies(u);
      }
    }
    return shares;
  }

  /** Adds the block to all the sums. The densities must hold its linear predictors. */
  public void add(Block block, Parameters at, double[][] unitShares, Sums sums) {
    addComponents(block, unitShares, sums);
    densities.mixing.expand(block, at, unitShares, sums.contrasts);
  }

  /** Adds the block to all but the contrasts' sums. */
  public void addComponents(Block block, double[][] unitShares, Sums sums) {
    int n = block.rows;
    for (int j = 0; j < shape.k(); j++) {
      double[] share = unitShares[j];
      double units = Kernels.sum(share, block.units);
      if (block.isGrouped()) {
        block.spreadToRows(share, rowShare);
        share = rowShare;
      }
      sums.units[j] += units;
      sums.rows[j] += block.isGrouped() ? Kernels.sum(share, n) : units;
      shape.family().expand(block, densities.eta[j], curvature, working, value);
      if (block.offset.length > 0) {
        Kernels.multiply(curvature, block.offset, weighted, n);
        Kernels.addScaled(weighted, -1, working, n);
      }
      addRows(block, share, sums.components[j]);
    }
  }

  private void addRows(Block block, double[] share, Quadratic out) {
    double[][] x = block.x;
    int n = block.rows;
    // Gathering the rows that count costs a pass, which few columns do not repay. Other families
    // always gather, because a density far out of reach times a share of nothing is not nothing.
    if (x.length > 4 || !shape.family().isNormal()) {
      n = gather(block, share, out);
      x = gathered;
    } else {
      out.value += Kernels.dot(share, value, n);
      Kernels.multiply(curvature, share, curvature, n);
      Kernels.multiply(working, share, working, n);
    }
    products.add(x, curvature, n, out.curvature);
    for (int a = 0; a < x.length; a++) {
      out.linear[a] += Kernels.dot(working, x[a], n);
    }
  }

  private int gather(Block block, double[] share, Quadratic out) {
    int n = 0;
    for (int i = 0; i < block.rows; i++) {
      kept[n] = i;
      n += (int) (Double.doubleToRawLongBits(LEAST_SHARE - Math.abs(share[i])) >>> 63);
    }
    double total = 0;
    for (int at = 0; at < n; at++) {
      int i = kept[at];
      curvature[at] = share[i] * curvature[i];
      working[at] = share[i] * working[i];
      total += share[i] * value[i];
    }
    out.value += total;
    for (int c = 0; c < gathered.length; c++) {
      double[] from = block.x[c];
      double[] to = gathered[c];
      for (int at = 0; at < n; at++) {
        to[at] = from[kept[at]];
      }
    }
    return n;
  }
}
