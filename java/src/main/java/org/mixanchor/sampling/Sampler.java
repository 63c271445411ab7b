package org.mixanchor.sampling;

import java.util.List;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;

/** Runs the chains, side by side if there are threads enough, and each on several if more. */
public final class Sampler {
  private Sampler() {}

  /** The draws on the user's scale, chain after chain. */
  public static Draws sample(
      Problem problem, Blocks blocks, Modes modes, Run run, RandomStream random, Team team) {
    Draws draws = new Draws(problem.layout(), run.chains() * run.draws());
    int threads = Math.min(blocks.chunks(), Math.max(1, team.size() / run.chains()));
    List<DispersionWalk.Place> longTailed = DispersionWalk.longTailed(problem, blocks, modes, team);
    team.progress().begin("Sampling", run.chains() * run.iterations());
    team.run(
        run.chains(),
        (chain, worker) -> {
          try (Team own = new Team(threads, team.progress())) {
            new Chain(
                    problem,
                    blocks,
                    modes.start(chain),
                    modes,
                    longTailed,
                    random.child(chain),
                    own)
                .run(run, draws, chain * run.draws());
          }
        });
    return draws;
  }
}
