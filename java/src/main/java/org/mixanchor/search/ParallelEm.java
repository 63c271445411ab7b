package org.mixanchor.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/** Runs EM from many points at once, on the units of a {@link Starts}. */
final class ParallelEm {
  /** A start that fails is replaced, up to this many tries in all. */
  private static final int TRIES = 3;

  /** On costly data, the passes that every start gets before the losers are dropped. */
  private static final int SHORT_RUN = 20;

  /** Most climbs take fewer passes. One that is on a spike by then would never settle. */
  private static final int FIRST_LEG = 60;

  final Starts sample;
  final Ranking ranking;
  private final Problem problem;
  private final Team team;
  private final Supplier<AnchorStep> anchorStep;
  private final Em[] ems;

  ParallelEm(
      Problem problem, Starts sample, Supplier<AnchorStep> anchorStep, Ranking ranking, Team team) {
    this.problem = problem;
    this.sample = sample;
    this.anchorStep = anchorStep;
    this.ranking = ranking;
    this.team = team;
    ems = new Em[team.size()];
  }

  /** The results of so many numbered climbs. */
  List<Optimum> each(int count, BiFunction<Em, Integer, Optimum> run) {
    Optimum[] found = new Optimum[count];
    team.run(
        count,
        (index, worker) -> {
          if (ems[worker] == null) {
            ems[worker] = new Em(problem, sample.blocks, anchorStep.get(), team.alone());
          }
          found[index] = run.apply(ems[worker], index);
          team.progress().advance(1);
        });
    return new ArrayList<>(Arrays.asList(found));
  }

  /** The passes that a climb gets before it is compared with others. */
  int passes() {
    return sample.costly ? SHORT_RUN : Em.PATIENCE;
  }

  /** From the start of this number; see {@link Starts#partition}. */
  Optimum fromStart(Em em, int start, RandomStream random) {
    for (int tried = 1; ; tried++) {
      Parameters from = em.startFrom(sample.partition(start, random));
      Optimum optimum = em.climbLabelled(from, Em.COARSE, Math.min(FIRST_LEG, passes()));
      if (!sample.costly && ranking.isSound(optimum)) {
        optimum = finished(em, optimum);
      }
      if (tried == TRIES || ranking.isUsable(optimum, !sample.costly)) {
        return optimum;
      }
    }
  }

  /**
   * The leading distinct optima. EM cannot find out which class should take which terms, so unlike
   * components trade places for as long as that gains.
   */
  List<Optimum> best(List<Optimum> found) {
    int[][] swaps = problem.layout().exchangeability().unlikeSwaps();
    List<Optimum> best = finishedBest(found);
    for (double before = Double.NEGATIVE_INFINITY;
        swaps.length > 0 && best.get(0).objective() > before + Ranking.SAME; ) {
      before = best.get(0).objective();
      Parameters leader = best.get(0).parameters();
      List<Optimum> more =
          each(
              swaps.length,
              (em, at) -> em.climbLabelled(leader.renumbered(swaps[at]), Em.COARSE, passes()));
      more.addAll(0, best);
      best = finishedBest(more);
    }
    return best;
  }

  /** The best, once those that were cut short have been followed to the top. */
  private List<Optimum> finishedBest(List<Optimum> found) {
    List<Optimum> best = ranking.best(found, !sample.costly);
    return !sample.costly
        ? best
        : ranking.best(each(best.size(), (em, at) -> finished(em, best.get(at))), false);
  }

  private static Optimum finished(Em em, Optimum optimum) {
    return optimum.converged()
        ? optimum
        : em.climbLabelled(optimum.parameters(), Em.COARSE, Em.PATIENCE);
  }
}
