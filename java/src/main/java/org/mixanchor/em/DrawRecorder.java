package org.mixanchor.em;

import java.util.Arrays;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Mixing;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/** Writes standard parameters into a table of draws, on the user's scale. For one thread. */
public final class DrawRecorder {
  private final Mixture problem;
  private final Blocks blocks;
  private final Mixing mixing;
  private final double[][] unitWeights;
  private final double[] weights;
  private final Parameters shown;

  public DrawRecorder(Mixture problem, Blocks blocks) {
    this.problem = problem;
    this.blocks = blocks;
    mixing = problem.model().newMixing(blocks.capacity());
    unitWeights = new double[problem.layout().classes()][blocks.capacity()];
    weights = new double[problem.layout().classes()];
    shown = new Parameters(problem.layout());
  }

  /** One row of a table, for these parameters. */
  public double[] row(Parameters standard) {
    Draws one = new Draws(problem.layout(), 1);
    write(one, 0, standard, problem.layout().identity());
    return one.values();
  }

  /** Writes a draw whose component j is {@code order[j]} of these parameters. */
  public void write(Draws draws, int draw, Parameters standard, int[] order) {
    shown.setRenumbered(standard, order);
    if (problem.layout().concomitants() > 0) {
      averageWeights();
    } else {
      for (int j = 0; j < weights.length; j++) {
        weights[j] = Math.exp(shown.logits[j][0]);
      }
    }
    problem.toOriginal(shown);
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
