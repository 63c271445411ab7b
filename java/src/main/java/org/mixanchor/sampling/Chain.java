package org.mixanchor.sampling;

import java.util.List;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Accumulator;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/** One Markov chain: the sampler's loop. */
final class Chain {
  /** Iterations between reports, so that chains do not queue at the shared counter. */
  private static final int REPORT = 16;

  /** Rows times parameters, up to which even long trajectories are affordable. */
  private static final double SMALL = 30_000;

  private final Parameters at;
  private final Allocation allocation;
  private final GibbsUpdate gibbs;
  private final LabelMove labels;
  private final MarginalMove marginal;
  private final HamiltonianMove hamiltonian;
  private final DispersionWalk walk;
  private final DrawRecorder recorder;
  private final Team team;
  private final Modes modes;
  private final boolean conjugate;
  private final boolean small;

  Chain(
      Problem problem,
      Blocks blocks,
      Parameters start,
      Modes modes,
      List<DispersionWalk.Place> longTailed,
      RandomStream random,
      Team team) {
    this.team = team;
    this.modes = modes;
    at = start.copy();
    Accumulator[] accumulators = Accumulator.array(problem.model(), blocks, team.size());
    allocation = new Allocation(problem.model(), blocks, accumulators, random, team);
    gibbs = new GibbsUpdate(problem, allocation, random);
    labels = new LabelMove(at, blocks, accumulators[0].densities, random);
    marginal = new MarginalMove(modes, at, problem.prior(), blocks, accumulators, random, team);
    small =
        (double) problem.data().rows()
                * problem.layout().dimension()
                * problem.model().component().cost()
            <= SMALL;
    conjugate = problem.model().isConjugate();
    hamiltonian = new HamiltonianMove(new Marginal(problem, blocks, team), modes, random);
    walk = new DispersionWalk(longTailed, at, marginal, random);
    recorder = new DrawRecorder(problem, blocks);
  }

  /** Runs, and writes its draws into the table from row {@code first}. */
  void run(Run run, Draws draws, int first) {
    Schedule schedule = new Schedule(run, modes, conjugate, small);
    int next = first;
    for (long iteration = 0; iteration < run.iterations(); iteration++) {
      if (!schedule.skips(iteration)) {
        iterate(schedule, iteration, iteration < run.warmup());
      }

      if (iteration >= run.warmup() && (iteration - run.warmup() + 1) % run.thin() == 0) {
        recorder.write(draws, next++, at, labels.labelling());
      }
      if (iteration % REPORT == 0) {
        team.progress().advance(REPORT);
      }
    }
  }

  private void iterate(Schedule schedule, long iteration, boolean tuning) {
    int steps = schedule.marginalSteps(iteration);
    for (int step = 0; step < Math.max(1, steps); step++) {
      boolean taken = steps > 0 && marginal.step(at, labels.labelling());
      if (taken) {
        schedule.recordTaken(iteration);
      }
      boolean walked = walk.step(at, labels.labelling());
      if (taken || walked) {
        allocation.forget();
        hamiltonian.forget();
      }
    }
    if (schedule.wantsHamiltonian(iteration)) {
      if (hamiltonian.step(at, labels.labelling(), tuning)) {
        allocation.forget();
        marginal.forget();
      }
      schedule.recordSteps(iteration, hamiltonian.steps());
    }
    for (int sweep = schedule.sweeps(iteration); sweep > 0; sweep--) {
      gibbs.draw(
          at, allocation.sweep(at, labels.labelling()), tuning, schedule.overrelaxes(iteration));
      marginal.forget();
      hamiltonian.forget();
    }
    labels.draw(at);
  }
}
