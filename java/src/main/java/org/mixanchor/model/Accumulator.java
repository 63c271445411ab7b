package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.AnswerCells;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Parameters;

/** One thread's workspace for adding a block's rows to the complete-data statistics. */
public final class Accumulator {
  public final Densities densities;
  private final double[][] indicators;
  private final double[] scratch;

  public Accumulator(Model model, int capacity) {
    densities = new Densities(model, capacity);
    indicators = new double[model.layout().classes()][capacity];
    scratch = new double[capacity];
  }

  /** One for each of so many workers. */
  public static Accumulator[] array(Model model, Blocks blocks, int workers) {
    Accumulator[] array = new Accumulator[workers];
    Arrays.setAll(array, worker -> new Accumulator(model, blocks.capacity()));
    return array;
  }

  /** Responsibilities with each unit wholly in its class, or in none if that is −1. */
  public double[][] indicators(Block block, int[] component) {
    for (double[] indicator : indicators) {
      Arrays.fill(indicator, 0, block.units, 0);
    }
    for (int u = 0; u < block.units; u++) {
      if (component[u] >= 0) {
        indicators[component[u]][u] = block.copies(u);
      }
    }
    return indicators;
  }

  /** Adds the block to all the statistics. The densities must hold its linear predictors. */
  public void add(Block block, Parameters at, double[][] responsibilities, Statistics out) {
    addComponents(block, at, responsibilities, out);
    densities.accumulateWeights(block, at, responsibilities, out);
  }

  /** Adds the block to all but the concomitants' statistics. */
  public void addComponents(
      Block block, Parameters at, double[][] responsibilities, Statistics out) {
    for (int j = 0; j < indicators.length; j++) {
      out.units[j] += Kernels.sum(responsibilities[j], block.units);
    }
    for (int r = 0; r < block.responses.length; r++) {
      RowBlock rows = block.responses[r];
      ResponseDensities own = densities.responses[r];
      for (int j = 0; rows.units > 0 && !rows.isTabulated() && j < indicators.length; j++) {
        double[] weights = rows.fromBlock(responsibilities[j], scratch);
        own.classes[j].accumulate(
            rows, at.responses[r], j, own.eta[j], weights, out.responses[r][j]);
      }
    }
    for (AnswerCells answers : block.answers) {
      for (int j = 0; j < indicators.length; j++) {
        densities.tables.accumulate(answers, j, responsibilities[j], out);
      }
    }
  }
}
