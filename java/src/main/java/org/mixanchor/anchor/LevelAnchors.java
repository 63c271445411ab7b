package org.mixanchor.anchor;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.estimation.Optimum;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;

/**
 * Anchors in each level of a factor. When each component has its own effect of the factor, nothing
 * ties the upper line in one level to the upper line in another, and the lines can trade places
 * within a level that has no anchor.
 */
public final class LevelAnchors {
  /** The least probability at which a unit is anchored for its level's sake. */
  private static final double SURE = 0.95;

  private LevelAnchors() {}

  /**
   * Gives each level that has none the unit that is surest of each component, if one is sure.
   *
   * @param levels for each factor, each unit's level
   */
  public static Anchors add(Problem problem, Optimum found, int[][] levels, Progress progress) {
    Map<Integer, Integer> component = new LinkedHashMap<>();
    for (int a = 0; a < found.anchors().size(); a++) {
      component.put(found.anchors().unit()[a], found.anchors().set()[a]);
    }
    double[][] logOdds = logOdds(problem, found.parameters(), progress);
    for (int j = 0; j < logOdds.length; j++) {
      for (int[] level : levels) {
        addSurest(component, j, logOdds[j], level, problem.anchorable());
      }
    }
    return new Anchors(
        component.keySet().stream().mapToInt(u -> u).toArray(),
        component.values().stream().mapToInt(j -> j).toArray(),
        false);
  }

  private static void addSurest(
      Map<Integer, Integer> component, int j, double[] logOdds, int[] level, int[] units) {
    Map<Integer, Integer> surest = new LinkedHashMap<>();
    for (int u : units) {
      if (logOdds[u] > Math.log(SURE / (1 - SURE)) && !component.containsKey(u)) {
        surest.merge(level[u], u, (held, other) -> logOdds[other] > logOdds[held] ? other : held);
      }
    }
    component.forEach(
        (u, own) -> {
          if (own == j) {
            surest.remove(level[u]);
          }
        });
    surest.values().forEach(u -> component.put(u, j));
  }

  /** Of each component against all other classes, for each unit. */
  private static double[][] logOdds(Problem problem, Parameters at, Progress progress) {
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model(), blocks.capacity());
    double[][] logOdds = new double[problem.layout().k()][problem.data().units()];
    for (int b = 0; b < blocks.size(); b++) {
      progress.check();
      Block block = blocks.get(b);
      densities.evaluate(block, at);
      for (int j = 0; j < logOdds.length; j++) {
        for (int u = 0; u < block.units; u++) {
          logOdds[j][block.unit[u]] = densities.logOdds(j, u);
        }
      }
    }
    return logOdds;
  }
}
