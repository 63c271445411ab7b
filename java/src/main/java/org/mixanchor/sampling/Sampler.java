package org.mixanchor.sampling;

import org.mixanchor.approximation.Modes;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;

/**
 * Warms the chains up and samples, and if the length is its to choose, goes on until they converge.
 */
public final class Sampler {
  /** A run that falls short by more than this factor has met what warm-up did not. */
  private static final double FAR_SHORT = 2;

  /** Warm-up resumes only if so many such runs are still within the cap. */
  private static final double ROOM = 2.2;

  private Sampler() {}

  public static Sample sample(
      Problem problem, Blocks blocks, Modes modes, Run run, RandomStream random, Team team) {
    try (Chains chains = new Chains(problem, blocks, modes, run.chains(), random, team)) {
      WarmUp warmUp = new WarmUp(problem, chains, run, team);
      Plan plan = warmUp.run();
      Sample sample =
          run.choosesLength()
              ? chains.explore("Sampling", plan, warmUp.thinning(plan), run.draws())
              : chains.sample("Sampling", plan, run.thin(), run.draws());
      while (run.choosesLength() && !run.hasConverged(sample)) {
        double work = sample.plan().passes * sample.thin() * run.draws();
        double room = (run.mostPasses() - chains.passes()) / work;
        if (run.shortfall(sample) > FAR_SHORT && room > ROOM && run.warmup() > 0) {
          plan = warmUp.resume(sample, modes.extend(sample.draws()));
          int thin = (int) Math.max(1, Math.round(work / (plan.passes * run.draws())));
          sample = chains.explore("Sampling again", plan, thin, run.draws());
        } else if (room >= 1) {
          int factor = (int) Math.min(1 + room, 1 + run.shortfall(sample));
          sample = chains.lengthen("Sampling for longer", sample, factor);
        } else {
          break;
        }
      }
      return sample;
    }
  }
}
