package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mixanchor.data.Blocks;
import org.mixanchor.estimation.Optimum;
import org.mixanchor.estimation.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/** Runs the chains, side by side if there are threads enough, and each on several if more. */
public final class Sampler {
  /**
   * A mode this close to the best may hold real mass: a chain starts there, and R-hat will tell.
   */
  private static final double RIVAL = 3;

  private Sampler() {}

  /** The draws on the user's scale, chain after chain. The modes come best first. */
  public static Draws sample(
      Problem problem,
      Blocks blocks,
      List<Optimum> modes,
      Run run,
      RandomStream random,
      Team team) {
    List<Parameters> starts = new ArrayList<>();
    List<Optional<Laplace>> approximations = new ArrayList<>();
    for (Optimum mode : modes) {
      if (starts.size() < run.chains() && mode.objective() >= modes.get(0).objective() - RIVAL) {
        starts.add(mode.parameters());
        approximations.add(
            Schedule.triesMarginal(run.warmup())
                ? Laplace.at(mode.parameters(), problem, blocks, team)
                : Optional.empty());
      }
    }
    Draws draws = new Draws(problem.layout(), run.chains() * run.draws());
    int threads = Math.min(blocks.chunks(), Math.max(1, team.size() / run.chains()));
    team.progress().begin("Sampling", run.chains() * run.iterations());
    team.run(
        run.chains(),
        (chain, worker) -> {
          int start = chain % starts.size();
          Laplace laplace = approximations.get(start).orElse(null);
          try (Team own = new Team(threads, team.progress())) {
            new Chain(problem, blocks, starts.get(start), laplace, random.child(chain), own)
                .run(run, draws, chain * run.draws());
          }
        });
    return draws;
  }
}
