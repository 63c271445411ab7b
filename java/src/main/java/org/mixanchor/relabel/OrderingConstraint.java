package org.mixanchor.relabel;

import org.mixanchor.numeric.Team;

/** AIC, an artificial identifiability constraint: sorts the components by one parameter. */
public final class OrderingConstraint {
  private OrderingConstraint() {}

  /** Puts {@code parameter} in increasing order; equal values keep the order that they had. */
  public static Relabelled relabel(ParameterArray mcmc, int parameter, Team team) {
    if (parameter < 0 || parameter >= mcmc.parameters()) {
      throw new IllegalArgumentException(
          "`constraint` must be from 1 to "
              + mcmc.parameters()
              + ", not "
              + (parameter + 1L)
              + ".");
    }
    int k = mcmc.components();
    int[][] permutations = new int[mcmc.draws()][k];
    new Pass<>(team, mcmc.draws(), () -> mcmc)
        .run(
            "Relabelling by AIC",
            (source, draw, sums) ->
                source
                    .exchangeability()
                    .sort(j -> source.get(draw, j, parameter), permutations[draw]));
    return new Relabelled(permutations, 1, true);
  }
}
