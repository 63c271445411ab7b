package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.diagnostics.AnchorStrength;
import org.mixanchor.estimation.Optimum;
import org.mixanchor.estimation.Problem;
import org.mixanchor.estimation.Search;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * Anchored EM.
 *
 * @param m the anchors of each component, from the lowest line up; empty to have the fewest that
 *     hold the labels
 * @param starts the number of random starts
 */
public record AnchoredEm(int[] m, int starts) implements AnchorMethod {
  /** Anchors use the data twice, so each one beyond need makes the intervals too narrow. */
  private static final int MOST = 3;

  /**
   * The labels hold when all other labellings have less than this share at the mode. Away from the
   * mode they have far more: 1e-7 there is about 2% of the draws.
   */
  private static final double DOUBT = 1e-7;

  @Override
  public Optimum choose(Problem problem, RandomStream random, Team team) {
    if (m.length > 0) {
      return search(problem, m, List.of(), starts, random, team).get(0);
    }
    int k = problem.layout().k();
    int most = Math.min(MOST, problem.anchorable().length / k);
    int[] counts = new int[k];
    Arrays.fill(counts, 1);
    List<Optimum> found = search(problem, counts, List.of(), starts, random, team);
    boolean elusive = found.get(0).elusive();
    for (int count = 2; count <= most && !holds(problem, found.get(0)); count++) {
      Arrays.fill(counts, count);
      List<Parameters> guesses = found.stream().map(Optimum::parameters).toList();
      found = search(problem, counts, guesses, 0, random, team);
    }
    return found.get(0).withElusive(elusive);
  }

  private static boolean holds(Problem problem, Optimum optimum) {
    return AnchorStrength.alpha(problem, optimum.anchors(), optimum.parameters()) > 1 - DOUBT;
  }

  private static List<Optimum> search(
      Problem problem,
      int[] m,
      List<Parameters> guesses,
      int starts,
      RandomStream random,
      Team team) {
    // Equal counts need no order, and a fixed one spares the E step from new anchors at each swap.
    boolean equal = Arrays.stream(m).allMatch(count -> count == m[0]);
    return Search.choosing(
            problem,
            () ->
                new BestAnchors(
                    m,
                    at -> equal ? at.layout.identity() : problem.scaling().byHeight(at),
                    team.size()),
            team)
        .run(guesses, starts, random);
  }
}
