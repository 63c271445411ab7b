package org.mixanchor.search;

import java.util.List;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * EM from given points, such as draws.
 *
 * @param problem the mixture
 * @param blocks all its units, with fixed anchors
 * @param team which shares out the points
 */
public record Climbs(Problem problem, Blocks blocks, Team team) {
  /** Where EM stops from each. */
  public List<Optimum> from(List<Parameters> points) {
    team.progress().begin("Searching for more modes", points.size());
    double tolerance = Search.looseTolerance(problem);
    Optimum[] reached = new Optimum[points.size()];
    team.run(
        reached.length,
        (index, worker) -> {
          Em em = new Em(problem, blocks, AnchorStep.NONE, team.alone());
          reached[index] = em.climbLabelled(points.get(index), tolerance, Em.PATIENCE);
          team.progress().advance(1);
        });
    return List.of(reached);
  }

  /** The leading distinct optima that it reaches, but for those known. */
  public List<Optimum> beyond(List<Optimum> known, List<Parameters> points) {
    List<Optimum> found =
        from(points).stream()
            .filter(one -> one.converged() && Double.isFinite(one.objective()))
            .filter(one -> known.stream().noneMatch(old -> Ranking.areSame(old, one)))
            .toList();
    return found.isEmpty() ? found : Ranking.ofAll().best(found, true);
  }
}
