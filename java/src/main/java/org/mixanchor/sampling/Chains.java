package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.Modes;
import org.mixanchor.approximation.ScoredDraw;
import org.mixanchor.checks.AnchorStrength;
import org.mixanchor.convergence.Convergence;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/**
 * The chains, side by side if there are threads enough, and each on several if more. What they
 * learn is pooled in their own order, so it does not depend on the threads.
 */
final class Chains implements AutoCloseable {
  /** Anchors hold if at the mode one labelling has more than this share. */
  private static final double HOLDING = 0.6;

  /** The most points of one stretch, over all chains, that are remembered for warm-up. */
  private static final int REMEMBERED = 1600;

  final Costs costs;

  private final Problem problem;
  private final Team team;
  private final List<Chain> chains = new ArrayList<>();

  Chains(Problem problem, Blocks blocks, Modes modes, int count, RandomStream random, Team team) {
    this.problem = problem;
    this.team = team;
    costs = new Costs(problem);
    int threads = Math.min(blocks.chunks(), Math.max(1, team.size() / count));
    Approximation first = modes.approximation();
    Parameters[] mode = {modes.start(0)};
    boolean hold = AnchorStrength.of(problem, blocks, mode, team.progress()).share() > HOLDING;
    for (int c = 0; c < count; c++) {
      Team own = new Team(threads, team.progress());
      chains.add(
          new Chain(problem, blocks, costs, modes.start(c), first, hold, random.child(c), own));
    }
  }

  private <T> List<T> each(Function<Chain, T> work) {
    List<T> results = new ArrayList<>(Collections.nCopies(chains.size(), null));
    team.run(chains.size(), (c, worker) -> results.set(c, work.apply(chains.get(c))));
    return results;
  }

  List<Move.Kind> kinds() {
    return chains.get(0).kinds();
  }

  Approximation approximation() {
    return chains.get(0).state.approximation();
  }

  void setApproximation(Approximation next) {
    for (Chain chain : chains) {
      chain.state.setApproximation(next);
      chain.steps.restart(next.size());
    }
  }

  /** The mean work of a chain so far. */
  double passes() {
    return chains.stream().mapToDouble(chain -> chain.state.passes()).sum() / chains.size();
  }

  /** See {@link Chain#trial}. The step sizes are tuned during it alone. */
  Trial trial(double passes, double burst) {
    chains.forEach(chain -> chain.steps.setTuning(true));
    List<Trial> trials = each(chain -> chain.trial(passes, burst));
    chains.forEach(chain -> chain.steps.setTuning(false));
    StepSizes.pool(chains.stream().map(chain -> chain.steps).toList());
    return trials.stream().reduce(Trial::pool).orElseThrow();
  }

  List<ScoredDraw> takeVisited() {
    return each(Chain::takeVisited).stream().flatMap(List::stream).toList();
  }

  /** So many iterations of each chain, of which nothing is kept. */
  void skip(Plan plan, int iterations) {
    team.run(chains.size(), (c, worker) -> chains.get(c).skip(plan, iterations));
  }

  /** So many new draws from each chain. */
  Sample sample(String phase, Plan plan, int thin, int draws) {
    return fill(phase, plan, thin, table(draws), 0, row -> false);
  }

  /** The same, and remembers points from which warm-up may learn. */
  Sample explore(String phase, Plan plan, int thin, int draws) {
    Draws table = table(draws);
    return fill(phase, plan, thin, table, 0, remembered(plan, thin, table));
  }

  /** Explores on until the sample spans so many times as many iterations, with as many draws. */
  Sample lengthen(String phase, Sample sample, int factor) {
    Draws table = sample.draws();
    int kept = table.thin(chains.size(), factor);
    int thin = sample.thin() * factor;
    return fill(phase, sample.plan(), thin, table, kept, remembered(sample.plan(), thin, table));
  }

  private Draws table(int draws) {
    return new Draws(problem.layout(), chains.size() * draws);
  }

  /** Their gradients must cost no more than half of what the points did. */
  private IntPredicate remembered(Plan plan, int thin, Draws draws) {
    double affordable = 2 * costs.gradient() / (plan.passes * thin);
    int every = (int) Math.ceil(Math.max((double) draws.count() / REMEMBERED, affordable));
    return row -> row % every == 0;
  }

  private Sample fill(
      String phase, Plan plan, int thin, Draws draws, int kept, IntPredicate remembered) {
    int length = draws.count() / chains.size();
    double before = passes();
    team.progress().begin(phase, (long) chains.size() * (length - kept) * thin);
    team.run(
        chains.size(),
        (c, worker) ->
            chains
                .get(c)
                .sample(plan, thin, draws, c * length + kept, (c + 1) * length, remembered));
    double[][] convergence =
        Convergence.of(
            draws.values(), chains.size(), length, problem.layout().table().size(), team);
    Plan measured = new Plan(plan.rates, (passes() - before) / (length - kept) / thin);
    return new Sample(draws, convergence, measured, thin, passes() * chains.size());
  }

  @Override
  public void close() {
    chains.forEach(Chain::close);
  }
}
