package org.mixanchor.relabel;

import org.mixanchor.numeric.Team;

/**
 * PRA, pivotal reordering: maximises the dot product of each draw's parameters with a pivot's
 * (Marin, Mengersen and Robert, 2005).
 */
public final class Pra {
  private Pra() {}

  /** Relabels towards {@code pivot}, a components × parameters matrix. */
  public static Relabelled relabel(ParameterArray mcmc, double[] pivot, Team team) {
    int k = mcmc.components();
    Require.finite("prapivot", pivot, k, mcmc.parameters());
    // Measuring from the first component keeps the optimum, and the digits far from the origin.
    Matcher.Costs costs =
        (draw, cost) -> {
          Pass.clear(cost);
          for (int parameter = 0; parameter < mcmc.parameters(); parameter++) {
            for (int l = 0; l < k; l++) {
              double value = mcmc.get(draw, l, parameter) - mcmc.get(draw, 0, parameter);
              for (int j = 0; j < k; j++) {
                cost[j][l] -= value * (pivot[parameter * k + j] - pivot[parameter * k]);
              }
            }
          }
        };
    return Matcher.once("PRA", mcmc.draws(), mcmc.exchangeability(), () -> costs, team);
  }
}
