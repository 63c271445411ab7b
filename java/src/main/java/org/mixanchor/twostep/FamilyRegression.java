package org.mixanchor.twostep;

import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * An outcome's regression in any family, given memberships that took account of the outcome. Each
 * unit is one case of every class, with its membership as its weight, as in the M step of EM. For
 * one thread.
 */
final class FamilyRegression implements ClassRegression {
  private final Problem problem;
  private final Blocks blocks;
  private final Em em;
  private final DrawRecorder recorder;
  private final int units;

  /** The problem has all the units once for each class in turn, with copies. */
  FamilyRegression(Problem problem, Team team) {
    this.problem = problem;
    int[] cases = problem.data().allUnits();
    units = cases.length / problem.layout().k();
    Anchors known = new Anchors(cases, IntStream.of(cases).map(c -> c / units).toArray(), true);
    blocks = problem.model().blocks(problem.data(), known);
    em = new Em(problem, blocks, AnchorStep.NONE, team.alone());
    recorder = new DrawRecorder(problem, blocks);
  }

  @Override
  public double[] start() {
    return problem.pooled().toVector();
  }

  @Override
  public boolean fit(
      double[] at, double[][] membership, double[] weights, BayesianBootstrap bootstrap) {
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      for (int u = 0; u < block.units; u++) {
        int i = block.unit[u] % units;
        block.copies[u] = weights[i] * membership[block.anchorSet[u]][i];
      }
    }
    Optimum optimum = em.climb(parameters(at), Em.COARSE, Em.PATIENCE);
    System.arraycopy(optimum.parameters().toVector(), 0, at, 0, at.length);
    return optimum.converged();
  }

  @Override
  public double[] describe(double[] at) {
    return recorder.row(parameters(at));
  }

  private Parameters parameters(double[] vector) {
    Parameters parameters = new Parameters(problem.layout());
    parameters.setVector(vector);
    return parameters;
  }
}
