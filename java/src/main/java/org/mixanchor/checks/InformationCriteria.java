package org.mixanchor.checks;

import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Parameters;

/**
 * What information criteria are made of, on the user's scale.
 *
 * @param logLikelihood with the allocation summed out
 * @param classified with each unit in its most probable component, for ICL
 */
public record InformationCriteria(double logLikelihood, double classified) {
  /** At standard parameters, over blocks with no anchors. */
  public static InformationCriteria of(Problem problem, Blocks blocks, Parameters at) {
    Densities densities = new Densities(problem.model(), blocks.capacity());
    double jacobian = problem.scaling().logJacobian();
    double logLikelihood = -jacobian;
    double classified = -jacobian;
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      logLikelihood += densities.logLikelihood(block, at);
      double[] best = densities.logJoint[0];
      for (double[] component : densities.logJoint) {
        Kernels.max(best, component, best, block.units);
      }
      classified += block.total(best);
    }
    return new InformationCriteria(logLikelihood, classified);
  }
}
