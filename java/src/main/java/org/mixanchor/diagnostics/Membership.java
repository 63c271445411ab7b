package org.mixanchor.diagnostics;

import org.mixanchor.model.Anchors;
import org.mixanchor.numeric.Kernels;

/** Each unit's posterior probability of each component. */
public final class Membership {
  private Membership() {}

  /** Column-major units × k. Without the response, these are the unit's mixing weights. */
  public static double[] of(Posterior posterior, Anchors anchors, boolean withResponse) {
    int k = posterior.shape().k();
    int n = posterior.data().units();
    int draws = posterior.draws().length;
    double[] membership = new double[n * k];
    posterior.forEach(
        "Finding memberships",
        posterior.blocks(),
        (block, densities, worker) -> {
          double[][] total = new double[k][block.units];
          double[][] each = densities.softmax.odds;
          for (int t = 0; t < draws; t++) {
            if (withResponse) {
              densities.weigh(block, posterior.draw(t)).normalise(block.units);
            } else {
              densities.mixing.weights(block, posterior.draw(t), each);
            }
            for (int j = 0; j < k; j++) {
              Kernels.addScaled(each[j], 1.0 / draws, total[j], block.units);
            }
          }
          for (int j = 0; j < k; j++) {
            for (int u = 0; u < block.units; u++) {
              membership[block.unit[u] + n * j] = Math.min(1, total[j][u]);
            }
          }
        });
    for (int a = 0; a < anchors.size(); a++) {
      int unit = anchors.unit()[a];
      double held = anchors.copies(a, posterior.data()) / posterior.data().copies(unit);
      for (int j = 0; j < k; j++) {
        membership[unit + n * j] *= 1 - held;
      }
      membership[unit + n * anchors.set()[a]] += held;
    }
    return membership;
  }
}
