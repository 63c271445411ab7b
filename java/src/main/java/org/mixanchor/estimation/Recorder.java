package org.mixanchor.estimation;

import java.util.Arrays;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Draws;
import org.mixanchor.model.Mixing;
import org.mixanchor.model.Parameters;
import org.mixanchor.numeric.Kernels;

/** Writes standard parameters into a table of draws, on the user's scale. For one thread. */
public final class Recorder {
  private final Problem problem;
  private final Blocks blocks;
  private final Mixing mixing;
  private final double[][] unitWeights;
  private final double[] weights;
  private final Parameters shown;

  public Recorder(Problem problem, Blocks blocks) {
    this.problem = problem;
    this.blocks = blocks;
    mixing = problem.shape().newMixing(blocks.capacity());
    unitWeights = new double[problem.shape().k()][blocks.capacity()];
    weights = new double[problem.shape().k()];
    shown = new Parameters(problem.shape());
  }

  /** One row of a table, for these parameters. */
  public double[] row(Parameters standard) {
    Draws one = new Draws(problem.shape(), 1);
    write(one, 0, standard, problem.shape().identity());
    return one.values();
  }

  /** Writes a draw whose component j is {@code order[j]} of these parameters. */
  public void write(Draws draws, int draw, Parameters standard, int[] order) {
    shown.setRenumbered(standard, order);
    if (problem.shape().concomitants() > 0) {
      averageWeights();
    } else {
      for (int j = 0; j < weights.length; j++) {
        weights[j] = Math.exp(shown.mixing[j][0]);
      }
    }
    problem.scaling().toOriginal(shown);
    draws.set(draw, shown, weights);
  }

  private void averageWeights() {
    Arrays.fill(weights, 0);
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      mixing.weights(block, shown, unitWeights);
      for (int j = 0; j < weights.length; j++) {
        weights[j] += block.total(unitWeights[j]);
      }
    }
    Kernels.scale(weights, 1 / Kernels.sum(weights, weights.length), weights, weights.length);
  }
}
