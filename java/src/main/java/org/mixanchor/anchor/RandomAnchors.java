package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.sparse.SparseProblem;

/**
 * Anchors at random: the yardstick of a poor choice.
 *
 * @param m anchors for each component
 */
public record RandomAnchors(int m) implements AnchorMethod {
  @Override
  public Optimum choose(Problem problem, RandomStream random, Team team) {
    return AnchorMethod.withMode(problem, draw(problem, random), random, team);
  }

  @Override
  public Optimum choose(SparseProblem problem, RandomStream random, Team team) {
    return AnchorMethod.withMode(problem, draw(problem, random), random, team);
  }

  private Anchors draw(Mixture problem, RandomStream random) {
    int[] anchorable = problem.anchorable();
    int[] unit =
        Arrays.stream(random.sample(anchorable.length, m * problem.layout().k()))
            .map(at -> anchorable[at])
            .toArray();
    int[] set = IntStream.range(0, unit.length).map(a -> a / m).toArray();
    return new Anchors(unit, set, false);
  }
}
