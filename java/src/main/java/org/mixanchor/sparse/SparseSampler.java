package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mixanchor.convergence.Convergence;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.Run;
import org.mixanchor.sparse.SparseChain.Stage;
import org.mixanchor.sparse.SparseSearch.Finalist;

/**
 * Warms the chains up and samples, and if the length is its to choose, goes on until they converge.
 */
public final class SparseSampler {
  /** A finalist this near the best gets a chain, so that R-hat will tell if they never meet. */
  private static final double RIVAL = 5;

  /** The cap on a run that chooses its length. An iteration costs some tens of passes. */
  private static final int MOST_THINNING = 12;

  /** Warm-up learns its directions anew after each of so many windows, if they are this long. */
  private static final int WINDOWS = 3;

  private static final int SHORTEST_WINDOW = 15;

  /** Iterations between looks at whether a chain is at its best point so far. */
  private static final int SCORED = 4;

  /**
   * What it returns.
   *
   * @param draws on the user's scale, chain after chain
   * @param convergence R-hat and the bulk and tail effective sample sizes of each column
   * @param thin the iterations for each draw kept
   * @param capped whether it stopped at the cap before it converged
   * @param best the standard draw whose terms are the most probable
   */
  public record Result(
      Draws draws, double[][] convergence, int thin, boolean capped, Parameters best) {}

  private final Run run;
  private final Team team;
  private final SparseChain[] chains;
  private final RandomStream[] streams;
  private final DrawRecorder[] recorders;
  private final Finalist[] best;
  private final Draws draws;
  private final int columns;

  private SparseSampler(
      SparseProblem problem, Blocks blocks, Run run, RandomStream random, Team team) {
    this.run = run;
    this.team = team;
    chains = new SparseChain[run.chains()];
    streams = new RandomStream[chains.length];
    recorders = new DrawRecorder[chains.length];
    best = new Finalist[chains.length];
    Arrays.setAll(chains, c -> new SparseChain(problem, blocks, team.progress()));
    Arrays.setAll(streams, random::child);
    Arrays.setAll(recorders, c -> new DrawRecorder(problem, blocks));
    draws = new Draws(problem.layout(), run.chains() * run.draws());
    columns = problem.layout().table().size();
  }

  /** {@code starts} are a search's, under the anchors that the blocks have. */
  public static Result sample(
      SparseProblem problem,
      Blocks blocks,
      List<Finalist> starts,
      Run run,
      RandomStream random,
      Team team) {
    SparseSampler sampler = new SparseSampler(problem, blocks, run, random, team);
    double least = starts.get(0).score() - RIVAL;
    sampler.warmUp(starts.stream().filter(start -> start.score() >= least).toList());
    return sampler.sample();
  }

  private void warmUp(List<Finalist> starts) {
    int iterations = run.warmup();
    int window = iterations / WINDOWS;
    team.progress().begin("Warming up", (long) chains.length * iterations);
    team.run(
        chains.length,
        (c, worker) -> {
          SparseChain chain = chains[c];
          Parameters start = starts.get(c % starts.size()).at();
          best[c] = new Finalist(start, Double.NEGATIVE_INFINITY);
          chain.moveTo(start);
          for (int iteration = 1; iteration <= iterations; iteration++) {
            chain.iterate(Stage.TUNE, streams[c]);
            chain.slices.remember();
            if (window >= SHORTEST_WINDOW && iteration % window == 0) {
              chain.slices.learn();
            }
            team.progress().advance(1);
          }
        });
  }

  private Result sample() {
    int thin = Math.max(1, run.thin());
    double[][] convergence = fill("Sampling", thin, 0);
    double shortfall = run.shortfall(convergence);
    while (run.choosesLength() && shortfall > 1 && 2 * thin <= MOST_THINNING) {
      int factor = Math.min(MOST_THINNING / thin, (int) (1 + shortfall));
      thin *= factor;
      convergence = fill("Sampling for longer", thin, draws.thin(chains.length, factor));
      shortfall = run.shortfall(convergence);
    }
    Finalist top =
        Arrays.stream(best).max(Comparator.comparingDouble(Finalist::score)).orElseThrow();
    return new Result(draws, convergence, thin, run.choosesLength() && shortfall > 1, top.at());
  }

  /** Fills each chain's rows of the table after those kept, and returns the diagnostics. */
  private double[][] fill(String phase, int thin, int kept) {
    team.progress().begin(phase, (long) chains.length * (run.draws() - kept));
    team.run(
        chains.length,
        (c, worker) -> {
          SparseChain chain = chains[c];
          for (int row = kept; row < run.draws(); row++) {
            for (int iteration = 0; iteration < thin; iteration++) {
              chain.iterate(Stage.SAMPLE, streams[c]);
            }
            recorders[c].write(draws, c * run.draws() + row, chain.at, chain.labelling);
            double score = row % SCORED == 0 ? chain.score() : Double.NEGATIVE_INFINITY;
            best[c] = score > best[c].score() ? new Finalist(chain.point(), score) : best[c];
            team.progress().advance(1);
          }
        });
    return Convergence.of(draws.values(), chains.length, run.draws(), columns, team);
  }
}
