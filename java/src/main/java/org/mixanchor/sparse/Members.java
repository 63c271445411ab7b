package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.Choice;

/**
 * One chain's allocation, as the copies of each unit that each class holds. Or, for one class at a
 * time, the units' odds of being in it, so that the allocation is summed out.
 */
final class Members {
  private static final int NONE = -1;

  /** Longer log odds change nothing, and would leave a sum of them no digits. */
  private static final double CERTAIN = 1e5;

  final Blocks blocks;
  final Densities densities;

  /** By block, class and unit. */
  private final double[][][] copies;

  private final Choice choice;
  private final double[][] scratch;

  /** The class that is summed out, and by block its log odds, less a response's log density. */
  private int summedOut = NONE;

  private final double[][] logOdds;

  /** By block: whether that log density is yet to be taken off. */
  private final boolean[] whole;

  /** After {@link #weigh}: what each unit's score is multiplied by, and what its curvature is. */
  double[] weights = {};

  double[] informative = {};

  Members(SparseProblem problem, Blocks blocks) {
    this.blocks = blocks;
    densities = new Densities(problem.model(), blocks.capacity());
    copies = new double[blocks.size()][][];
    Arrays.setAll(copies, b -> new double[problem.layout().classes()][blocks.get(b).units]);
    choice = new Choice(blocks.capacity());
    scratch = new double[5][blocks.capacity()];
    logOdds = new double[copies.length][];
    Arrays.setAll(logOdds, b -> new double[blocks.get(b).units]);
    whole = new boolean[copies.length];
  }

  /** Draws it, with anchor set j in component {@code labelling[j]}. */
  void draw(Parameters at, int[] labelling, RandomStream random) {
    placeAnchors(labelling);
    for (int b = blocks.anchored(); b < copies.length; b++) {
      Block block = blocks.get(b);
      Softmax odds = densities.weigh(block, at);
      if (block.hasCopies()) {
        Choice.deal(block, odds, random, copies[b]);
      } else {
        int[] chosen = choice.fresh(odds, block.units, random);
        place(b, u -> chosen[u]);
      }
    }
  }

  private void placeAnchors(int[] labelling) {
    summedOut = NONE;
    for (int b = 0; b < blocks.anchored(); b++) {
      Block block = blocks.get(b);
      place(b, u -> labelling[block.anchorSet[u]]);
    }
  }

  /**
   * Sums the allocation out, for changes to one response's regression in class j. That must next be
   * weighed at these same parameters.
   */
  void sumOut(int j, Parameters at, int[] labelling) {
    placeAnchors(labelling);
    summedOut = j;
    for (int b = blocks.anchored(); b < copies.length; b++) {
      densities.evaluate(blocks.get(b), at);
      Arrays.setAll(logOdds[b], u -> Math.min(CERTAIN, densities.logOdds(j, u)));
      whole[b] = true;
    }
  }

  /** Puts each free unit of the data in the component given, or in none if that is −1. */
  void set(int[] component) {
    summedOut = NONE;
    for (int b = 0; b < copies.length; b++) {
      Block block = blocks.get(b);
      place(b, u -> block.isAnchored() ? block.anchorSet[u] : component[block.unit[u]]);
    }
  }

  private void place(int b, IntUnaryOperator component) {
    Block block = blocks.get(b);
    for (double[] own : copies[b]) {
      Arrays.fill(own, 0);
    }
    for (int u = 0; u < block.units; u++) {
      int j = component.applyAsInt(u);
      if (j >= 0) {
        copies[b][j][u] = block.copies(u);
      }
    }
  }

  /** The log likelihood, up to a constant, from class j's log densities of block b's rows. */
  double weigh(int b, RowBlock rows, int j, double[] byUnit) {
    int n = rows.units;
    if (j != summedOut || b < blocks.anchored()) {
      weights = rows.fromBlock(copies[b][j], scratch[0]);
      informative = weights;
      return Kernels.dot(weights, byUnit, n);
    }
    if (whole[b]) {
      Kernels.subtract(rows.fromBlock(logOdds[b], scratch[0]), byUnit, logOdds[b], n);
      whole[b] = false;
    }
    double[] odds = scratch[2];
    double[] logTotal = scratch[3];
    weights = scratch[0];
    informative = scratch[1];
    Kernels.add(logOdds[b], byUnit, odds, n);
    Elementary.logisticTerms(odds, weights, logTotal, informative, n);
    toProbabilities(odds, weights, logTotal, n);
    // A unit in doubt tells less than its share. The cube mixed better than the square.
    Kernels.multiply(weights, weights, informative, n);
    Kernels.multiply(weights, informative, informative, n);
    Block block = blocks.get(b);
    if (block.hasCopies()) {
      double[] counts = rows.fromBlock(block.copies, scratch[4]);
      for (double[] values : List.of(weights, informative, logTotal)) {
        Kernels.multiply(values, counts, values, n);
      }
    }
    return Kernels.sum(logTotal, n);
  }

  /** From {@link Elementary#logisticTerms}, to probabilities and the log of one plus the odds. */
  private static void toProbabilities(double[] logOdds, double[] lesser, double[] logTotal, int n) {
    for (int u = 0; u < n; u++) {
      logTotal[u] += 0.5 * (logOdds[u] + Math.abs(logOdds[u]));
    }
    for (int u = 0; u < n; u++) {
      lesser[u] = 0.5 + Math.copySign(1 / (1 + lesser[u]) - 0.5, logOdds[u]);
    }
  }

  /** The log likelihood with the allocation summed out. */
  double logLikelihood(Parameters at, int[] labelling) {
    double total = 0;
    for (int b = 0; b < copies.length; b++) {
      total +=
          b < blocks.anchored()
              ? densities.anchoredLogLikelihood(blocks.get(b), at, labelling)
              : densities.logLikelihoodAlone(blocks.get(b), at);
    }
    return total;
  }
}
