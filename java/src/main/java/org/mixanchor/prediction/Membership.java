package org.mixanchor.prediction;

import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Mixture;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;

/** Each unit's posterior probability of each component. */
public final class Membership {
  private Membership() {}

  /** Column-major units × classes. Without the response, these are the unit's mixing weights. */
  public static double[] of(Posterior posterior, Anchors anchors, boolean withResponse) {
    int classes = posterior.layout().classes();
    int n = posterior.data().units();
    int draws = posterior.draws().length;
    double[] membership = new double[n * classes];
    posterior.forEach(
        "Finding memberships",
        posterior.blocks(),
        (block, densities, worker) -> {
          double[][] total = new double[classes][block.units];
          double[][] each = densities.softmax.odds;
          for (int t = 0; t < draws; t++) {
            if (withResponse) {
              densities.weigh(block, posterior.draw(t)).normalise(block.units);
            } else {
              densities.mixing.weights(block, posterior.draw(t), each);
            }
            for (int j = 0; j < classes; j++) {
              Kernels.addScaled(each[j], 1.0 / draws, total[j], block.units);
            }
          }
          for (int j = 0; j < classes; j++) {
            for (int u = 0; u < block.units; u++) {
              membership[block.unit[u] + n * j] = Math.min(1, total[j][u]);
            }
          }
        });
    for (int a = 0; a < anchors.size(); a++) {
      int unit = anchors.unit()[a];
      double held = anchors.share(a, posterior.data());
      for (int j = 0; j < classes; j++) {
        membership[unit + n * j] *= 1 - held;
      }
      membership[unit + n * anchors.set()[a]] += held;
    }
    return membership;
  }

  /** Column-major draws × units × classes, given the responses and with no anchors. */
  public static double[] byDraw(Posterior posterior) {
    int classes = posterior.layout().classes();
    int n = posterior.data().units();
    int draws = posterior.draws().length;
    double[] table = new double[draws * n * classes];
    posterior.forEach(
        "Finding memberships",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          for (int t = 0; t < draws; t++) {
            double[][] each = densities.weigh(block, posterior.draw(t)).normalise(block.units);
            for (int j = 0; j < classes; j++) {
              for (int u = 0; u < block.units; u++) {
                table[t + draws * (block.unit[u] + n * j)] = each[j][u];
              }
            }
          }
        });
    return table;
  }

  /** The expected number of free units in each component, over these draws. */
  public static double[] freeUnits(
      Mixture problem, Blocks blocks, Parameters[] draws, Progress progress) {
    Densities densities = new Densities(problem.model(), blocks.capacity());
    double[] units = new double[problem.layout().k()];
    for (int b = blocks.anchored(); b < blocks.size(); b++) {
      Block block = blocks.get(b);
      for (Parameters draw : draws) {
        progress.check();
        double[][] responsibilities = densities.weigh(block, draw).normalise(block.units);
        for (int j = 0; j < units.length; j++) {
          units[j] += block.total(responsibilities[j]) / draws.length;
        }
      }
    }
    return units;
  }
}
