package org.mixanchor.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Em;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/**
 * The mode without one unit.
 *
 * @param unit that is left out
 * @param mode of the rest, numbered as the mode of all
 */
public record Deletion(int unit, Parameters mode) {
  /** The most units that are refitted, by each of the two screens. */
  private static final int MOST = 2;

  /** A unit is refitted if a one-step estimate of its effect is so many standard deviations, */
  private static final double SUSPECT_SHIFT = 1.5;

  /** or if it has this share of the information on some direction, where one step says little. */
  private static final double SUSPECT_LEVERAGE = 0.3;

  private static final double TOLERANCE = 1e-3;
  private static final int PASSES = 200;

  /**
   * Refits without each of the few units that may decide an estimate. A row with a frequency weight
   * is passed over, since its other copies would stay.
   */
  public static List<Deletion> ofSuspects(
      Problem problem, Anchors anchors, Parameters mode, Parameters[] draws, Team team) {
    Data data = problem.data();
    double[] shift = new double[data.units()];
    double[] leverage = new double[data.units()];
    screen(problem, mode, draws, shift, leverage, team.progress());
    if (data.sampled()) {
      Kernels.multiply(shift, data.copies(), shift, shift.length);
      Kernels.multiply(leverage, data.copies(), leverage, leverage.length);
    }
    return IntStream.concat(
            largest(shift, SUSPECT_SHIFT, data), largest(leverage, SUSPECT_LEVERAGE, data))
        .distinct()
        .mapToObj(unit -> new Deletion(unit, without(unit, problem, anchors, mode, team)))
        .toList();
  }

  /**
   * At a draw and its reflection in the mode, a unit's log likelihood has an odd part, whose mean
   * square is its score's in posterior standard deviations, and an even part, whose mean is minus
   * half its leverage.
   */
  private static void screen(
      Problem problem,
      Parameters mode,
      Parameters[] draws,
      double[] shift,
      double[] leverage,
      Progress progress) {
    Parameters[][] pairs = new Parameters[draws.length][];
    for (int t = 0; t < draws.length; t++) {
      pairs[t] = new Parameters[] {Matching.aligned(mode, draws[t]), mode.copy()};
      double[] reflected = mode.toVector();
      Kernels.scale(reflected, 2, reflected, reflected.length);
      Kernels.addScaled(pairs[t][0].toVector(), -1, reflected, reflected.length);
      pairs[t][1].setVector(reflected);
    }
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model(), blocks.capacity());
    double[] centre = new double[blocks.capacity()];
    double[] ahead = new double[blocks.capacity()];
    double[] behind = new double[blocks.capacity()];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      densities.weigh(block, mode).logTotals(centre, block.units);
      for (Parameters[] pair : pairs) {
        progress.check();
        densities.weigh(block, pair[0]).logTotals(ahead, block.units);
        densities.weigh(block, pair[1]).logTotals(behind, block.units);
        for (int u = 0; u < block.units; u++) {
          double odd = (ahead[u] - behind[u]) / 2;
          shift[block.unit[u]] += odd * odd / pairs.length;
          leverage[block.unit[u]] += (2 * centre[u] - ahead[u] - behind[u]) / pairs.length;
        }
      }
    }
    Arrays.setAll(shift, u -> Math.sqrt(shift[u]) / Math.max(0.2, 1 - Math.max(0, leverage[u])));
  }

  private static IntStream largest(double[] values, double least, Data data) {
    return IntStream.range(0, values.length)
        .filter(u -> values[u] > least && (data.sampled() || data.copies(u) == 1))
        .boxed()
        .sorted(Comparator.comparingDouble(u -> -values[u]))
        .limit(MOST)
        .mapToInt(u -> u);
  }

  private static Parameters without(
      int unit, Problem problem, Anchors anchors, Parameters mode, Team team) {
    int[] kept =
        IntStream.range(0, anchors.size()).filter(a -> anchors.unit()[a] != unit).toArray();
    Anchors others =
        new Anchors(
            Arrays.stream(kept).map(a -> anchors.unit()[a]).toArray(),
            Arrays.stream(kept).map(a -> anchors.set()[a]).toArray(),
            anchors.allCopies());
    int[] units = IntStream.range(0, problem.data().units()).filter(u -> u != unit).toArray();
    Blocks blocks = problem.model().blocks(problem.data(), units, others);
    Em em = new Em(problem, blocks, AnchorStep.NONE, team);
    return Matching.aligned(mode, em.climb(mode, TOLERANCE, PASSES).parameters());
  }
}
