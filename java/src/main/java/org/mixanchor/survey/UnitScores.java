package org.mixanchor.survey;

import java.util.Arrays;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * The gradient of each unit's log likelihood, without its weight, in the coordinates of {@link
 * Parameters#toVector}. Central differences serve every model, at two passes for each parameter.
 */
public final class UnitScores {
  private static final double STEP = 1e-5;

  private UnitScores() {}

  /**
   * Column-major units × parameters. A known label is part of its unit's likelihood, and an anchor
   * that was chosen from the data is not.
   */
  public static double[] of(Problem problem, Anchors anchors, Parameters at, Team team) {
    int units = problem.data().units();
    double[] centre = at.toVector();
    double[] scores = new double[units * centre.length];
    Blocks blocks = problem.blocks(anchors.allCopies() ? anchors : Anchors.none());
    Densities[] densities = Densities.array(problem.model(), blocks, team.size());
    team.progress().begin("Finding the scores", centre.length);
    team.run(
        centre.length,
        (a, worker) -> {
          double[] ahead = logLikelihoods(moved(at, a, STEP), blocks, densities[worker], units);
          double[] behind = logLikelihoods(moved(at, a, -STEP), blocks, densities[worker], units);
          Arrays.setAll(ahead, u -> (ahead[u] - behind[u]) / (2 * STEP));
          System.arraycopy(ahead, 0, scores, a * units, units);
          team.progress().advance(1);
        });
    return scores;
  }

  private static Parameters moved(Parameters from, int coordinate, double step) {
    double[] vector = from.toVector();
    vector[coordinate] += step;
    Parameters moved = from.copy();
    moved.setVector(vector);
    return moved;
  }

  private static double[] logLikelihoods(
      Parameters at, Blocks blocks, Densities densities, int units) {
    double[] values = new double[units];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      densities.weigh(block, at);
      for (int u = 0; u < block.units; u++) {
        values[block.unit[u]] =
            block.isAnchored()
                ? densities.logJoint[block.anchorSet[u]][u]
                : densities.softmax.logTotal(u);
      }
    }
    return values;
  }
}
