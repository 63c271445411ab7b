package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mixanchor.checks.Redundancy;
import org.mixanchor.data.Anchors;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/** Whether the data need every component, found by leaving out each in turn and sampling on. */
public final class SparseRedundancy {
  private SparseRedundancy() {}

  /** The component that is missed least, with the one that is most like it. */
  public static Redundancy of(
      SparseProblem problem, Parameters mode, RandomStream random, Team team) {
    double whole = new SparseSearch(problem, Anchors.none(), team.alone()).logLikelihood(mode);
    Redundancy[] each = new Redundancy[problem.layout().k()];
    team.run(
        each.length,
        (j, worker) -> each[j] = without(j, problem, mode, whole, random.child(j), team.alone()));
    return Arrays.stream(each)
        .min(Comparator.comparingDouble(one -> one.gain() - one.needed()))
        .orElseThrow();
  }

  private static Redundancy without(
      int j, SparseProblem problem, Parameters mode, double whole, RandomStream random, Team team) {
    int[] kept = IntStream.range(0, problem.layout().k()).filter(l -> l != j).toArray();
    SparseProblem fewer = problem.withComponents(kept);
    SparseSearch search = new SparseSearch(fewer, Anchors.none(), team);
    Parameters best =
        search.meanGivenTerms(search.from(mode.renumbered(kept), random).at(), random);
    // Whatever its terms, a component has an intercept and a weight.
    int extra = Math.max(2, problem.freeParameters(mode) - fewer.freeParameters(best));
    int nearest =
        Arrays.stream(kept)
            .boxed()
            .min(Comparator.comparingDouble(l -> Matching.gap(mode, j, mode, l)))
            .orElseThrow();
    return new Redundancy(
        Math.min(j, nearest),
        Math.max(j, nearest),
        whole - search.logLikelihood(best),
        Redundancy.needed(extra, problem.data().units()));
  }
}
