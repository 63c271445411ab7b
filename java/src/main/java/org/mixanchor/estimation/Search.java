package org.mixanchor.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Assignment;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * EM from many starts. On large data the starts compete on a sample of the units, and only the
 * distinct leaders go on to all of them.
 */
public final class Search {
  /** A start that fails is replaced, up to this many tries in all. */
  private static final int TRIES = 3;

  /** On costly data, the passes that every start gets before the losers are dropped. */
  private static final int HEAT = 24;

  /** A search of so many starts explores further if no more than one in RUGGED reach its best. */
  private static final int THOROUGH = 20;

  private static final int RUGGED = 10;

  /** Exploring goes in rounds of tries, and ends after a few rounds that gain nothing. */
  private static final int MOST_TRIES = 100;

  private static final int MOST_ROUNDS = 20;
  private static final int IDLE_ROUNDS = 3;

  /** The gain in a step, for each row, at which the climb on large data ends. */
  private static final double ENOUGH_A_ROW = 1e-9;

  /** An optimum this close is about as good, and often the same lines under other anchors. */
  private static final double NEAR = 1;

  private final Problem problem;
  private final Anchors fixed;
  private final Blocks all;
  private final Supplier<AnchorStep> anchorStep;
  private final Ranking ranking;
  private final Team team;

  private Search(
      Problem problem,
      Anchors fixed,
      Supplier<AnchorStep> anchorStep,
      Function<Blocks, Ranking> ranking,
      Team team) {
    this.problem = problem;
    this.fixed = fixed;
    this.all = problem.blocks(fixed);
    this.anchorStep = anchorStep;
    this.ranking = ranking.apply(all);
    this.team = team;
  }

  /** For the mode under these anchors. */
  public static Search given(Problem problem, Anchors fixed, Team team) {
    return new Search(problem, fixed, () -> AnchorStep.NONE, all -> Ranking.ofAll(), team);
  }

  /** For anchors and their mode together. */
  public static Search choosing(Problem problem, Supplier<AnchorStep> anchorStep, Team team) {
    return new Search(problem, Anchors.none(), anchorStep, all -> Ranking.ofDistinctLines(), team);
  }

  /** For the maximum of the likelihood, passing over the spikes that own variances allow. */
  public static Search unanchored(Problem problem, Team team) {
    Problem flat = problem.withFlatPrior();
    return new Search(
        flat,
        Anchors.none(),
        () -> AnchorStep.NONE,
        all -> Ranking.withoutSpikes(new SpuriousOptima(flat, all)),
        team);
  }

  /** Every unit, with the fixed anchors. */
  public Blocks blocks() {
    return all;
  }

  /** The leading distinct optima from these guesses and so many random starts, the best first. */
  public List<Optimum> run(List<Parameters> guesses, int starts, RandomStream random) {
    Starts sample = new Starts(problem, fixed, all, random);
    int count = guesses.size() + (problem.layout().k() == 1 ? 1 : starts);
    team.progress().begin("Searching for the mode", count + Ranking.LEADERS);
    List<Optimum> found =
        fromEach(
            count,
            sample,
            (em, index) -> {
              int start = index - guesses.size();
              return start < 0
                  ? climb(em, sample.blocks, guesses.get(index), Em.COARSE, Em.PATIENCE)
                  : fromRandomStart(em, sample, start, random.child(start));
            });
    List<Optimum> leaders = ranking.leaders(found, !sample.costly);
    boolean thorough = !sample.costly && starts >= THOROUGH && count > 1;
    if (thorough && Ranking.reaching(leaders.get(0), found, Ranking.SAME) <= starts / RUGGED) {
      leaders = explore(leaders, sample, starts, random.child(-1));
    }
    boolean elusive = thorough && Ranking.reaching(leaders.get(0), found, NEAR) <= 1;
    if (sample.costly && !sample.whole) {
      leaders = polish(leaders, sample.blocks, Em.COARSE);
    }
    return polish(leaders, all, sample.whole ? Em.FINE : looseTolerance()).stream()
        .map(optimum -> optimum.withElusive(elusive))
        .toList();
  }

  /** The optimum that EM reaches from a point near it. */
  public Optimum refine(Parameters near) {
    Em em = new Em(problem, all, anchorStep.get(), team);
    return em.climb(near, looseTolerance(), Em.PATIENCE);
  }

  /** On a ridge, many rows would keep EM creeping for gains that no statistic can feel. */
  private double looseTolerance() {
    return Math.max(Em.COARSE, ENOUGH_A_ROW * problem.data().rows());
  }

  private List<Optimum> fromEach(
      int count, Starts sample, BiFunction<Em, Integer, Optimum> climber) {
    Optimum[] found = new Optimum[count];
    team.run(
        count,
        (index, worker) -> {
          Em em = new Em(problem, sample.blocks, anchorStep.get(), team.alone());
          found[index] = climber.apply(em, index);
          team.progress().advance(1);
        });
    return new ArrayList<>(Arrays.asList(found));
  }

  /** When few starts reach the best optimum, a better one is likely, and near the leaders. */
  private List<Optimum> explore(
      List<Optimum> first, Starts sample, int starts, RandomStream random) {
    List<Optimum> leaders = first;
    int tries = Math.min(starts, MOST_TRIES);
    for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
      List<Optimum> from = leaders;
      RandomStream streams = random.child(round);
      team.progress().begin("Searching near the best modes", tries);
      List<Optimum> found =
          fromEach(
              tries,
              sample,
              (em, index) -> {
                Parameters near = from.get(index % from.size()).parameters();
                Parameters start = em.startFrom(sample.disturbed(near, streams.child(index)));
                return climb(em, sample.blocks, start, Em.COARSE, Em.PATIENCE);
              });
      found.addAll(from);
      leaders = ranking.leaders(found, true);
      idle = leaders.get(0).objective() > from.get(0).objective() + Ranking.SAME ? 0 : idle + 1;
    }
    return leaders;
  }

  private Optimum fromRandomStart(Em em, Starts sample, int start, RandomStream random) {
    for (int tried = 1; ; tried++) {
      Parameters from = em.startFrom(sample.partition(start, random));
      Optimum optimum =
          climb(em, sample.blocks, from, Em.COARSE, sample.costly ? HEAT : Em.PATIENCE);
      if (tried == TRIES || ranking.isUsable(optimum, !sample.costly)) {
        return optimum;
      }
    }
  }

  private List<Optimum> polish(List<Optimum> leaders, Blocks blocks, double tolerance) {
    Em em = new Em(problem, blocks, anchorStep.get(), team);
    List<Optimum> polished = new ArrayList<>();
    for (Optimum leader : leaders) {
      polished.add(climb(em, blocks, leader.parameters(), tolerance, Em.PATIENCE));
      team.progress().advance(1);
    }
    return ranking.leaders(polished, false);
  }

  /** EM cannot swap two lines, so afterwards each set of fixed anchors is given its best one. */
  private Optimum climb(Em em, Blocks blocks, Parameters from, double tolerance, int passes) {
    Optimum optimum = em.climb(from, tolerance, passes);
    if (blocks.anchored() == 0 || !Double.isFinite(optimum.objective())) {
      return optimum;
    }
    int k = problem.layout().k();
    double[][] cost = new double[k][k];
    new Densities(problem.model(), blocks.capacity())
        .anchorTerms(blocks, optimum.parameters(), cost);
    for (double[] row : cost) {
      Kernels.scale(row, -1, row, k);
    }
    int[] order = new int[k];
    new Assignment(k, k).minimise(cost, order);
    return Arrays.equals(order, problem.layout().identity())
        ? optimum
        : em.climb(optimum.parameters().renumbered(order), tolerance, passes);
  }

  /**
   * Whether an optimum is of the kind sought. When none is, the search returns the best of the
   * rest.
   */
  public boolean isSound(Optimum optimum) {
    return ranking.isSound(optimum);
  }
}
