package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * Draws the parameters given the allocation.
 *
 * <p>Conjugate draws are over-relaxed: each lands on the far side of its conditional's mean. That
 * keeps the conditional, and undoes much of the drag that the allocation puts on the chain.
 */
final class GibbsUpdate {
  private static final double OVERRELAXATION = -0.8;

  private final ConditionalPrior prior;
  private final RandomStream random;
  private final double correlation;
  private final List<FullConditional.Conjugate> conjugate;
  private final List<NewtonMove> newtonMoves = new ArrayList<>();

  GibbsUpdate(Problem problem, Allocation allocation, RandomStream random) {
    Layout layout = problem.layout();
    prior = new ConditionalPrior(problem.prior(), layout, true);
    this.random = random;
    correlation = layout.classes() == 1 ? 0 : OVERRELAXATION;
    FullConditionals conditionals = problem.model().newConditionals();
    conjugate = conditionals.conjugate();
    for (var stage : conditionals.stages()) {
      newtonMoves.add(new NewtonMove(layout, stage, allocation, correlation, random));
    }
  }

  /** Updates every parameter in place; the statistics were taken there. */
  void draw(Parameters at, Statistics statistics, boolean tuning, boolean overrelaxed) {
    prior.draw(at, random);
    for (FullConditional.Conjugate conditional : conjugate) {
      conditional.draw(statistics, prior, at, overrelaxed ? correlation : 0, random);
    }
    for (NewtonMove move : newtonMoves) {
      move.step(at, statistics, prior, tuning, overrelaxed);
    }
  }
}
