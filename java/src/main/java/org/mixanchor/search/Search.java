package org.mixanchor.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * EM from many starts. On large data the starts compete on a sample of the units, and only the best
 * distinct optima go on to all of them.
 */
public final class Search {
  /** A search of so many starts goes on to an {@link IteratedLocalSearch}. */
  private static final int THOROUGH = 20;

  /** The gain in a step, for each row, at which the climb on large data ends. */
  private static final double ENOUGH_A_ROW = 1e-9;

  private final Problem problem;
  private final Anchors fixed;
  private final Blocks all;
  private final Supplier<AnchorStep> anchorStep;
  private final Ranking ranking;
  private final Team team;

  private Search(
      Problem problem,
      Anchors fixed,
      Blocks all,
      Supplier<AnchorStep> anchorStep,
      Function<Blocks, Ranking> ranking,
      Team team) {
    this.problem = problem;
    this.fixed = fixed;
    this.all = all;
    this.anchorStep = anchorStep;
    this.ranking = ranking.apply(all);
    this.team = team;
  }

  /** For the mode under these anchors. */
  public static Search given(Problem problem, Anchors fixed, Team team) {
    return new Search(
        problem,
        fixed,
        problem.collapsedBlocks(fixed),
        () -> AnchorStep.NONE,
        all -> Ranking.ofAll(),
        team);
  }

  /** For anchors and their mode together. The step chooses among the units of these blocks. */
  public static Search choosing(
      Problem problem, Blocks blocks, Supplier<AnchorStep> anchorStep, Team team) {
    return new Search(
        problem, Anchors.none(), blocks, anchorStep, all -> Ranking.ofDistinctLines(), team);
  }

  /** For the maximum of the likelihood, passing over the spikes that own variances allow. */
  public static Search unanchored(Problem problem, Team team) {
    Problem flat = problem.withFlatPrior();
    return new Search(
        flat,
        Anchors.none(),
        flat.collapsedBlocks(Anchors.none()),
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
    Starts sample = new Starts(problem, fixed, all, random, team);
    int count = guesses.size() + (problem.layout().k() == 1 ? 1 : starts);
    team.progress().begin("Searching for the mode", count + Ranking.KEPT);
    ParallelEm runs = new ParallelEm(problem, sample, anchorStep, ranking, team);
    List<Optimum> found =
        runs.each(
            count,
            (em, index) -> {
              int start = index - guesses.size();
              return start < 0
                  ? em.climbLabelled(guesses.get(index), Em.COARSE, Em.PATIENCE)
                  : runs.fromStart(em, start, random.child(start));
            });
    List<Optimum> best = runs.best(found);
    IteratedLocalSearch local =
        new IteratedLocalSearch(runs, starts, random.child(-1), team.progress());
    boolean thorough = starts >= THOROUGH && problem.layout().k() > 1;
    if (thorough) {
      best = local.run(found, best);
    } else if (ranking.wantsRivals() && best.size() > 1) {
      // Where the starts reach several optima there are usually more, near the leading ones.
      best = local.near(best);
    }
    boolean foundOnce = thorough && local.wasFoundOnce();
    return polish(best, sample.whole ? Em.FINE : looseTolerance(problem)).stream()
        .map(optimum -> optimum.withFoundOnce(foundOnce))
        .toList();
  }

  /** The optimum that EM reaches from a point near it. */
  public Optimum refine(Parameters near) {
    Em em = new Em(problem, all, anchorStep.get(), team);
    return em.climb(near, looseTolerance(problem), Em.PATIENCE);
  }

  /** On a ridge, many rows would keep EM creeping for gains that no statistic can feel. */
  static double looseTolerance(Problem problem) {
    return Math.max(Em.COARSE, ENOUGH_A_ROW * problem.data().rows());
  }

  /** The distinct optima that these lead to, when they were found on a rougher likelihood. */
  public List<Optimum> polish(List<Optimum> rough) {
    team.progress().begin("Refining the mode", rough.size());
    return polish(rough, looseTolerance(problem));
  }

  private List<Optimum> polish(List<Optimum> best, double tolerance) {
    Em em = new Em(problem, all, anchorStep.get(), team);
    List<Optimum> polished = new ArrayList<>();
    for (Optimum optimum : best) {
      polished.add(em.climbLabelled(optimum.parameters(), tolerance, Em.PATIENCE));
      team.progress().advance(1);
    }
    return ranking.best(polished, false);
  }

  /**
   * Whether an optimum is of the kind sought. When none is, the search returns the best of the
   * rest.
   */
  public boolean isSound(Optimum optimum) {
    return ranking.isSound(optimum);
  }
}
