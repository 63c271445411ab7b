package org.mixanchor.sampling;

import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Expectation;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;

/**
 * The log posterior with the allocation summed out, and its gradient, in the coordinates of {@link
 * Parameters#toVector}.
 */
final class Marginal {
  private final FullConditionals conditionals;
  private final ConditionalPrior conditionalPrior;
  private final Prior prior;
  private final Expectation expectation;
  private final Parameters at;

  Marginal(Problem problem, Blocks blocks, Team team) {
    conditionals = problem.model().newConditionals();
    conditionalPrior = new ConditionalPrior(problem.prior(), problem.layout(), true);
    prior = problem.prior();
    expectation = new Expectation(problem, blocks, AnchorStep.NONE, team);
    at = new Parameters(problem.layout());
  }

  /** Takes one pass over the rows, with anchor set j in component {@code labelling[j]}. */
  double logDensity(double[] vector, int[] labelling) {
    at.setVector(vector);
    return expectation.run(at, labelling, false) + prior.logDensity(at, true);
  }

  /**
   * The gradient where the density was last taken. By Fisher's identity it is that of the expected
   * complete log posterior.
   */
  double[] gradient() {
    double[] gradient = new double[at.layout.dimension()];
    conditionalPrior.expect(at);
    for (FullConditional conditional : conditionals.all()) {
      conditional.addGradient(expectation.statistics(), conditionalPrior, at, gradient);
    }
    return gradient;
  }
}
