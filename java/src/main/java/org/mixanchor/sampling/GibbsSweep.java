package org.mixanchor.sampling;

import java.util.List;
import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/**
 * Data augmentation (Diebolt and Robert, 1994), for conjugate models: draws the allocation, and the
 * parameters given it.
 */
final class GibbsSweep implements Move {
  /**
   * An over-relaxed draw lands on the far side of its conditional's mean (Adler, 1981). That keeps
   * the conditional, and undoes much of the drag that the allocation puts on the chain.
   */
  private static final double OVERRELAXATION = -0.8;

  private final Allocation allocation;
  private final ConditionalPrior prior;
  private final RandomStream random;
  private final Costs costs;
  private final List<FullConditional.Conjugate> conditionals;

  /** The version of the state for which the allocation was drawn. */
  private long allocated = -1;

  GibbsSweep(Problem problem, Allocation allocation, Costs costs, RandomStream random) {
    this.allocation = allocation;
    prior = new ConditionalPrior(problem.prior(), problem.layout(), true);
    this.random = random;
    this.costs = costs;
    conditionals = problem.model().newConditionals().conjugate();
  }

  @Override
  public void step(ChainState state) {
    sweep(state, 0);
  }

  void overrelax(ChainState state) {
    sweep(state, OVERRELAXATION);
  }

  private void sweep(ChainState state, double correlation) {
    if (allocated != state.version()) {
      allocation.forget();
    }
    Parameters at = state.edit();
    Statistics statistics = allocation.sweep(at, state.labelling());
    prior.draw(at, random);
    for (FullConditional.Conjugate conditional : conditionals) {
      conditional.draw(statistics, prior, at, correlation, random);
    }
    allocated = state.version();
    state.spend(costs.sweep(allocation.summed()));
  }
}
