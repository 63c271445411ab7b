package org.mixanchor.sampling;

import org.jspecify.annotations.Nullable;
import org.mixanchor.data.Blocks;
import org.mixanchor.estimation.Problem;
import org.mixanchor.estimation.Recorder;
import org.mixanchor.model.Accumulator;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/** One Markov chain: the sampler's loop. */
final class Chain {
  /** Iterations between reports, so that chains do not queue at the shared counter. */
  private static final int REPORT = 16;

  /** Rows times parameters, past which a Hamiltonian move's passes are dear and seldom needed. */
  private static final double SMALL = 30_000;

  private final Parameters at;
  private final Allocation allocation;
  private final GibbsUpdate gibbs;
  private final LabelMove labels;
  private final @Nullable MarginalMove marginal;
  private final @Nullable HamiltonianMove hamiltonian;
  private final Recorder recorder;
  private final Team team;
  private final int modeCount;

  Chain(
      Problem problem,
      Blocks blocks,
      Parameters start,
      Modes modes,
      RandomStream random,
      Team team) {
    this.team = team;
    modeCount = modes.size();
    at = start.copy();
    Accumulator[] accumulators = Accumulator.array(problem.model(), blocks, team.size());
    allocation = new Allocation(problem.model(), blocks, accumulators, random, team);
    gibbs = new GibbsUpdate(problem, allocation, random);
    labels = new LabelMove(at, blocks, accumulators[0].densities, random);
    marginal =
        modes.size() == 0
            ? null
            : new MarginalMove(modes, at, problem.prior(), blocks, accumulators, random, team);
    boolean small = (double) problem.data().rows() * problem.layout().dimension() <= SMALL;
    Laplace laplace = modes.about(start).orElse(null);
    // A conjugate sweep gives more effective draws a pass than a trajectory does.
    hamiltonian =
        laplace == null || !small || problem.model().isConjugate()
            ? null
            : new HamiltonianMove(new Marginal(problem, blocks, team), laplace, random);
    recorder = new Recorder(problem, blocks);
  }

  /** Runs, and writes its draws into the table from row {@code first}. */
  void run(Run run, Draws draws, int first) {
    Schedule schedule = new Schedule(run, modeCount);
    int next = first;
    for (long iteration = 0; iteration < run.iterations(); iteration++) {
      iterate(schedule, iteration, iteration < run.warmup());
      if (iteration >= run.warmup() && (iteration - run.warmup() + 1) % run.thin() == 0) {
        recorder.write(draws, next++, at, labels.labelling());
      }
      if (iteration % REPORT == 0) {
        team.progress().advance(REPORT);
      }
    }
  }

  private void iterate(Schedule schedule, long iteration, boolean tuning) {
    if (marginal != null
        && schedule.wantsMarginal(iteration)
        && marginal.step(at, labels.labelling())) {
      schedule.recordTaken(iteration);
      allocation.forget();
    }
    if (hamiltonian != null
        && schedule.wantsHamiltonian(iteration)
        && hamiltonian.step(at, labels.labelling(), tuning)) {
      allocation.forget();
    }
    if (schedule.wantsSweep(iteration)) {
      gibbs.draw(
          at, allocation.sweep(at, labels.labelling()), tuning, schedule.overrelaxes(iteration));
      if (marginal != null) {
        marginal.forget();
      }
    }
    labels.draw(at);
  }
}
