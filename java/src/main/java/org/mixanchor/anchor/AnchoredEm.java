package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.checks.AnchorStrength;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Search;

/**
 * Anchored EM.
 *
 * @param m the anchors of each component, from the lowest line up; empty to have the fewest typical
 *     units that hold the labels
 * @param starts the number of random starts
 * @param levels for each factor of the components' own, each unit's level
 */
public record AnchoredEm(int[] m, int starts, int[][] levels) implements AnchorMethod {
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
      return search(problem, m, random, team);
    }
    int[] ones = new int[problem.layout().k()];
    Arrays.fill(ones, 1);
    Optimum found = search(problem, ones, random, team);
    Parameters mode = found.parameters();
    TypicalAnchors typical = new TypicalAnchors(problem, mode, levels, team.progress());
    Anchors anchors = typical.first(found.anchors());
    for (int count = 1;
        count < MOST && AnchorStrength.alpha(problem, anchors, mode) < 1 - DOUBT;
        count++) {
      anchors = typical.more(anchors);
    }
    Optimum under = Search.given(problem, anchors, team).refine(mode);
    return new Optimum(
        under.parameters(), anchors, under.objective(), under.converged(), found.foundOnce());
  }

  private Optimum search(Problem problem, int[] m, RandomStream random, Team team) {
    // Equal counts need no order, and a fixed one spares the E step from new anchors at each swap.
    boolean equal = Arrays.stream(m).allMatch(count -> count == m[0]);
    // Several anchors of one component may well be identical units.
    Blocks blocks = problem.collapsedBlocks(Anchors.none());
    if (Arrays.stream(m).anyMatch(count -> count > 1) || blocks.units() < 2 * m.length) {
      blocks = problem.blocks(Anchors.none());
    }
    return Search.choosing(
            problem,
            blocks,
            () ->
                new BestAnchors(
                    m,
                    at -> equal ? at.layout.identity() : problem.scaling().byHeight(at),
                    team.size()),
            team)
        .run(List.of(), starts, random)
        .get(0);
  }
}
