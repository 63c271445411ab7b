package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.Choice;

/** One chain's allocation, as the copies of each unit that each class holds. */
final class Members {
  final Blocks blocks;
  final Densities densities;

  /** By block, class and unit. */
  private final double[][][] copies;

  private final Choice choice;
  private final double[] scratch;

  Members(SparseProblem problem, Blocks blocks) {
    this.blocks = blocks;
    densities = new Densities(problem.model(), blocks.capacity());
    copies = new double[blocks.size()][][];
    Arrays.setAll(copies, b -> new double[problem.layout().classes()][blocks.get(b).units]);
    choice = new Choice(blocks.capacity());
    scratch = new double[blocks.capacity()];
  }

  /** Draws it, with anchor set j in component {@code labelling[j]}. */
  void draw(Parameters at, int[] labelling, RandomStream random) {
    for (int b = 0; b < copies.length; b++) {
      Block block = blocks.get(b);
      if (block.isAnchored()) {
        place(b, u -> labelling[block.anchorSet[u]]);
        continue;
      }
      Softmax odds = densities.weigh(block, at);
      if (block.hasCopies()) {
        Choice.deal(block, odds, random, copies[b]);
      } else {
        int[] chosen = choice.fresh(odds, block.units, random);
        place(b, u -> chosen[u]);
      }
    }
  }

  /** Puts each free unit of the data in the component given, or in none if that is −1. */
  void set(int[] component) {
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

  /** Class j's copies of each unit that has these rows of block b. Valid until the next call. */
  double[] of(int b, RowBlock rows, int j) {
    return rows.fromBlock(copies[b][j], scratch);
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
