package org.mixanchor.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Iterated local search (Lourenço, Martin and Stützle, 2003): EM starts again from perturbations of
 * the leading optima, until they stop changing. That is repeated from fresh random starts, until
 * independent searches agree on the best optimum or the budget is spent.
 */
final class IteratedLocalSearch {
  private static final int ROUND = 16;
  private static final int FRESH_STARTS = 12;
  private static final int AGREEING = 3;

  /**
   * The fewest searches, where a random start that reached the best optimum counts as one. Seven
   * miss an optimum that a third of searches find only once in seventeen times.
   */
  private static final int SEARCHES = 7;

  /** A search ends after as many idle climbs as there were random starts, or this many. */
  private static final int MOST_PATIENCE = 100;

  /** The budget, in climbs for each random start: at most so many, and fewer if a pass is dear. */
  private static final double MOST_CLIMBS = 60;

  private static final double MOST_COST = 4e5;

  /** The budget and patience of one search for a sampler, whose run costs far more on any data. */
  private static final int CLIMBS_NEAR = 8 * ROUND;

  private static final int PATIENCE_NEAR = 3 * ROUND;

  /** A climb stops at this tolerance, unless it has come within reach of the best optima. */
  private static final double ROUGH = 0.05;

  private static final double REACH = 0.7;

  /** A rough optimum this close to a known one is that one. */
  private static final double CLOSE = 0.04;

  /**
   * An optimum this close in height is about as good, and often the same lines under other anchors.
   */
  private static final double NEAR = 1;

  /** A log precision, on the standard scale. */
  private static final double VANISHED = Math.log(1e12);

  private final ParallelEm runs;
  private final RandomStream random;
  private final int patience;
  private double budget;
  private int rounds;
  private long agreeing;

  /** The best objective of each search. */
  private final List<Double> heights = new ArrayList<>();

  IteratedLocalSearch(ParallelEm runs, int starts, RandomStream random, Progress progress) {
    this.runs = runs;
    this.random = random;
    patience = Math.min(starts, MOST_PATIENCE);
    budget = starts * Math.min(MOST_CLIMBS, MOST_COST / runs.sample.cost);
    progress.begin("Searching near the best modes", (long) budget);
  }

  /** The best optima, from the results of random starts and the best of those. */
  List<Optimum> run(List<Optimum> found, List<Optimum> first) {
    List<Optimum> best = first;
    List<Optimum> latest = first;
    // The first search counts for itself, so one of its starts is left out.
    agreeing = Math.max(0, Ranking.reaching(first.get(0), found, Ranking.SAME) - 1);
    long luckyStarts = agreeing;
    while (Stream.of(best.get(0).parameters().responses)
        .noneMatch(IteratedLocalSearch::interpolates)) {
      latest = improve(latest, patience);
      heights.add(latest.get(0).objective());
      double lead = latest.get(0).objective() - best.get(0).objective();
      best = runs.ranking.best(Stream.concat(best.stream(), latest.stream()).toList(), true);
      if (lead > -Ranking.SAME && runs.ranking.isSound(latest.get(0))) {
        agreeing = lead > Ranking.SAME ? 1 : agreeing + 1;
      }
      luckyStarts = lead > Ranking.SAME ? 0 : luckyStarts;
      boolean settled = agreeing >= AGREEING && luckyStarts + heights.size() >= SEARCHES;
      if (settled || budget < FRESH_STARTS + ROUND) {
        return best;
      }
      RandomStream streams = random.child(rounds++);
      budget -= FRESH_STARTS;
      latest =
          runs.best(
              runs.each(FRESH_STARTS, (em, at) -> runs.fromStart(em, 2 + at, streams.child(at))));
    }
    return best;
  }

  /** The best optima after one search, from these. */
  List<Optimum> near(List<Optimum> first) {
    budget = CLIMBS_NEAR;
    return improve(first, PATIENCE_NEAR);
  }

  /**
   * Once the errors of a response have vanished in every component, there is no maximum to look
   * for.
   */
  private static boolean interpolates(ResponseParameters at) {
    return at.layout.precisions() > 0
        && IntStream.range(0, at.layout.k()).allMatch(j -> at.logPrecision(j) > VANISHED);
  }

  /** Whether there were several independent searches, and no other came near the best. */
  boolean wasFoundOnce() {
    double top = heights.stream().max(Double::compare).orElse(0.0);
    return agreeing < 2
        && heights.size() > 2
        && heights.stream().filter(height -> height > top - NEAR).count() < 2;
  }

  private List<Optimum> improve(List<Optimum> first, int mostIdle) {
    List<Optimum> best = first;
    for (int idle = 0; idle < mostIdle && budget >= ROUND; budget -= ROUND) {
      List<Optimum> from = best;
      var near = from.stream().map(known -> runs.sample.near(known.parameters())).toList();
      RandomStream streams = random.child(rounds++);
      List<Optimum> found =
          runs.each(
              ROUND,
              (em, index) -> {
                int parent = index % from.size();
                int[][] partition = near.get(parent).apply(streams.child(index));
                boolean equalWeights = index / from.size() % 2 == 0;
                return climb(
                    em, em.startNear(partition, from.get(parent).parameters(), equalWeights), from);
              });
      found.addAll(0, from);
      best = runs.ranking.best(found, true);
      idle = hasRisen(from, best) ? 0 : idle + ROUND;
    }
    return best;
  }

  private Optimum climb(Em em, Parameters start, List<Optimum> best) {
    Optimum rough = em.climb(start, ROUGH, runs.passes());
    double bar =
        best.size() < Ranking.KEPT
            ? best.get(0).objective() - Ranking.HOPELESS
            : best.get(best.size() - 1).objective();
    boolean inReach = rough.objective() > bar - REACH || !runs.ranking.isSound(best.get(0));
    if (!inReach) {
      return best.get(0);
    }
    for (Optimum known : best) {
      if (rough.objective() < known.objective() + Ranking.SAME
          && Matching.of(known.parameters(), rough.parameters()).gap() < CLOSE) {
        return known;
      }
    }
    return em.climb(rough.parameters(), Em.COARSE, Em.PATIENCE);
  }

  private static boolean hasRisen(List<Optimum> before, List<Optimum> after) {
    return IntStream.range(0, Math.min(before.size(), after.size()))
        .anyMatch(at -> after.get(at).objective() > before.get(at).objective() + Ranking.SAME);
  }
}
