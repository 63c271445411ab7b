package org.mixanchor.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distribution over permutations in which ρ has weight exp(Σ_j L[j][ρ(j)]).
 *
 * <p>Sums run over the subsets of columns that the first rows have taken, which costs k·2^k and not
 * k!. One instance is a workspace for one thread, and allocates nothing once it is built.
 */
public final class Relabellings {
  /** The most components that a workspace can be built for. */
  public static final int LARGEST = 16;

  /** Above this total, whatever underflowed is less than 1e-190 of it. */
  private static final double SAFE_TOTAL = 1e-100;

  /** Below this, exp is subnormal and slow. */
  private static final double LOG_NEGLIGIBLE = -708;

  private final int k;
  private final int everyColumn;
  private final Assignment assignment;
  private final double[][] cost;
  private final int[] heaviest;
  private final double[] price;

  /** exp(L) at j·k + l, with rows and columns rescaled so that no entry exceeds one. */
  private final double[] weight;

  /** By set of taken columns, the total weight of the ways to place the remaining rows. */
  private final double[] remaining;

  /** By set of taken columns, the total weight of the ways that the first rows take them. */
  private final double[] preceding;

  private final double orderings;
  private double logScale;
  private boolean summed;

  /** An upper bound on the share of all permutations but {@link #heaviest}; one if unknown. */
  private double doubt;

  /** A workspace for k × k log weights. */
  public Relabellings(int k) {
    if (k < 1 || k > LARGEST) {
      throw new IllegalArgumentException(
          "Summing over relabellings needs 1 to " + LARGEST + " components, not " + k + ".");
    }
    this.k = k;
    everyColumn = (1 << k) - 1;
    assignment = new Assignment(k, k);
    cost = new double[k][k];
    heaviest = new int[k];
    price = new double[k];
    weight = new double[k * k];
    remaining = new double[1 << k];
    preceding = new double[1 << k];
    remaining[everyColumn] = 1;
    orderings = IntStream.rangeClosed(1, k).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Takes the finite log weights that the other methods answer for, and keeps no reference. */
  public void weigh(double[][] logWeights) {
    logScale = 0;
    summed = false;
    int taken = 0;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < k; j++) {
      double[] row = logWeights[j];
      int top = 0;
      for (int l = 1; l < k; l++) {
        if (row[l] > row[top]) {
          top = l;
        }
      }
      for (int l = 0; l < k; l++) {
        double shortfall = row[top] - row[l];
        if (!Double.isFinite(shortfall)) {
          throw new ArithmeticException("A relabelling's log weights are not finite.");
        }
        cost[j][l] = shortfall;
        if (l != top && shortfall < narrowest) {
          narrowest = shortfall;
        }
      }
      logScale += row[top];
      heaviest[j] = top;
      taken |= 1 << top;
    }
    // If the rows' maxima form a permutation, each of the others falls short in two rows or more.
    doubt = taken == everyColumn ? orderings * expAtMostOne(-2 * narrowest) : 1;
  }

  /** Draws a permutation by inverting, at a uniform in [0, 1), the lexicographic distribution. */
  public void draw(double uniform, int[] rho) {
    // The heaviest permutation's stretch of uniforms covers all but the two ends.
    if (uniform > doubt && uniform < 1 - doubt) {
      System.arraycopy(heaviest, 0, rho, 0, k);
      return;
    }
    sum();
    double target = uniform * remaining[0];
    int taken = 0;
    for (int j = 0; j < k; j++) {
      // If rounding carries the target past the end, the last possible column stays chosen.
      int chosen = 0;
      double within = 0;
      for (int free = everyColumn & ~taken; free != 0 && target >= 0; free &= free - 1) {
        int l = Integer.numberOfTrailingZeros(free);
        double mass = weight[j * k + l] * remaining[taken | (1 << l)];
        if (mass > 0) {
          chosen = l;
          within = target;
          target -= mass;
        }
      }
      rho[j] = chosen;
      taken |= 1 << chosen;
      target = within / weight[j * k + chosen];
    }
  }

  /** The log of the summed weight of all k! permutations. */
  public double logTotal() {
    sum();
    return logScale + Math.log(remaining[0]);
  }

  /** Sets {@code out[j][l]} to the probability that ρ(j) = l. */
  public void marginals(double[][] out) {
    sum();
    for (int j = 0; j < k; j++) {
      Arrays.fill(out[j], 0, k, 0);
    }
    Arrays.fill(preceding, 0);
    preceding[0] = 1 / remaining[0];
    for (int taken = 0; taken < everyColumn; taken++) {
      int j = Integer.bitCount(taken);
      for (int free = everyColumn & ~taken; free != 0; free &= free - 1) {
        int l = Integer.numberOfTrailingZeros(free);
        double arriving = preceding[taken] * weight[j * k + l];
        preceding[taken | (1 << l)] += arriving;
        out[j][l] += arriving * remaining[taken | (1 << l)];
      }
    }
  }

  /** Fills in the heaviest permutation, and returns its share of the total weight. */
  public double best(int[] rho) {
    sum();
    assignment.minimise(cost, rho);
    double product = 1;
    for (int j = k - 1; j >= 0; j--) {
      product *= weight[j * k + rho[j]];
    }
    return product / remaining[0];
  }

  private void sum() {
    if (summed) {
      return;
    }
    for (int j = 0; j < k; j++) {
      for (int l = 0; l < k; l++) {
        weight[j * k + l] = expAtMostOne(-cost[j][l]);
      }
    }
    sumOverSubsets();
    if (remaining[0] < SAFE_TOTAL) {
      scaleAroundHeaviest();
      sumOverSubsets();
    }
    summed = true;
  }

  /**
   * Rescales so that the heaviest permutation's entries are one and none is larger. The column
   * prices that do so are the assignment's dual: shortest paths, found by Bellman-Ford.
   */
  private void scaleAroundHeaviest() {
    assignment.minimise(cost, heaviest);
    Arrays.fill(price, 0);
    for (int pass = 1; pass < k; pass++) {
      for (int j = 0; j < k; j++) {
        int own = heaviest[j];
        for (int l = 0; l < k; l++) {
          price[l] = Math.min(price[l], price[own] + (cost[j][l] - cost[j][own]));
        }
      }
    }
    for (int j = 0; j < k; j++) {
      int own = heaviest[j];
      logScale -= cost[j][own];
      for (int l = 0; l < k; l++) {
        weight[j * k + l] = expAtMostOne((price[l] - price[own]) - (cost[j][l] - cost[j][own]));
      }
    }
  }

  private void sumOverSubsets() {
    for (int taken = everyColumn - 1; taken >= 0; taken--) {
      int row = Integer.bitCount(taken) * k;
      double sum = 0;
      for (int free = everyColumn & ~taken; free != 0; free &= free - 1) {
        int l = Integer.numberOfTrailingZeros(free);
        sum += weight[row + l] * remaining[taken | (1 << l)];
      }
      remaining[taken] = sum;
    }
  }

  private static double expAtMostOne(double x) {
    if (x >= 0) {
      return 1;
    }
    return x < LOG_NEGLIGIBLE ? 0 : Math.exp(x);
  }
}
