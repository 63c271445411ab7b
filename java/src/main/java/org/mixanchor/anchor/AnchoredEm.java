package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Search;
import org.mixanchor.sparse.SparseProblem;
import org.mixanchor.sparse.SparseSearch;

/**
 * Anchored EM.
 *
 * @param m the anchors of each component, from the lowest line up; empty to have the fewest typical
 *     units that hold the labels
 * @param starts the number of random starts
 * @param levels for each factor of the components' own, each unit's level
 */
public record AnchoredEm(int[] m, int starts, int[][] levels) implements AnchorMethod {
  @Override
  public Optimum choose(Problem problem, RandomStream random, Team team) {
    if (m.length > 0) {
      return search(problem, m, random, team);
    }
    int[] ones = new int[problem.layout().k()];
    Arrays.fill(ones, 1);
    Optimum found = search(problem, ones, random, team);
    Parameters mode = found.parameters();
    Anchors anchors =
        new TypicalAnchors(problem, mode, levels, team.progress()).fewest(found.anchors());
    Optimum under = Search.given(problem, anchors, team).refine(mode);
    return new Optimum(
        under.parameters(), anchors, under.objective(), under.converged(), found.foundOnce());
  }

  /** The anchor step is made once, at the mean of the unanchored chain that wins the search. */
  @Override
  public Optimum choose(SparseProblem problem, RandomStream random, Team team) {
    SparseSearch search = new SparseSearch(problem, Anchors.none(), team);
    SparseSearch.Finalist best = search.run(List.of(), starts, random).get(0);
    Parameters mean = search.mean(best.at(), random);
    int[] ones = new int[problem.layout().k()];
    Arrays.fill(ones, 1);
    AnchorStep step = new BestAnchors(m.length > 0 ? m : ones, problem::byHeight, 1);
    Blocks blocks = search.blocks();
    Densities densities = new Densities(problem.model(), blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      densities.weigh(blocks.get(b), mean).normalise(blocks.get(b).units);
      step.consider(blocks.get(b), densities, 0);
    }
    Anchors surest = step.choose(mean);
    Anchors anchors =
        m.length > 0
            ? surest
            : new TypicalAnchors(problem, mean, levels, team.progress()).fewest(surest);
    return new Optimum(mean, anchors, best.score(), true);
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
