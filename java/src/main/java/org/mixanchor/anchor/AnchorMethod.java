package org.mixanchor.anchor;

import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.search.Search;
import org.mixanchor.sparse.SparseProblem;
import org.mixanchor.sparse.SparseSearch;
import org.mixanchor.sparse.SparseSearch.Finalist;

/** A way of choosing anchors from the data. */
public interface AnchorMethod {
  /** The starts that find a mode once the anchors are known. */
  int STARTS_GIVEN_ANCHORS = 12;

  /** Anchors and the mode under them, with the components in any order. */
  Optimum choose(Problem problem, RandomStream random, Team team);

  /** The same under the sparse prior, where a posterior mean stands for the mode. */
  Optimum choose(SparseProblem problem, RandomStream random, Team team);

  /** The same, with the components numbered by the height of their line at the mean predictor. */
  default Optimum select(Problem problem, RandomStream random, Team team) {
    return byHeight(problem, choose(problem, random, team));
  }

  default Optimum select(SparseProblem problem, RandomStream random, Team team) {
    return byHeight(problem, choose(problem, random, team));
  }

  private static Optimum byHeight(Mixture problem, Optimum found) {
    int[] order = problem.byHeight(found.parameters());
    return new Optimum(
        found.parameters().renumbered(order),
        found.anchors().renumbered(order),
        found.objective(),
        found.converged(),
        found.foundOnce());
  }

  /** These anchors with their mode. */
  static Optimum withMode(Problem problem, Anchors anchors, RandomStream random, Team team) {
    Optimum mode =
        Search.given(problem, anchors, team).run(List.of(), STARTS_GIVEN_ANCHORS, random).get(0);
    return new Optimum(mode.parameters(), anchors, mode.objective(), mode.converged());
  }

  /** The same under the sparse prior. */
  static Optimum withMode(SparseProblem problem, Anchors anchors, RandomStream random, Team team) {
    SparseSearch search = new SparseSearch(problem, anchors, team);
    Finalist best = search.run(List.of(), STARTS_GIVEN_ANCHORS, random).get(0);
    return new Optimum(search.meanGivenTerms(best.at(), random), anchors, best.score(), true);
  }
}
