package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.MarginalPosterior;
import org.mixanchor.approximation.ScoredDraw;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Accumulator;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;

/** One Markov chain: its state, its moves, and the sampler's loop. */
final class Chain implements AutoCloseable {
  /** Iterations between reports, so that chains do not queue at the shared counter. */
  private static final int REPORT = 16;

  /** Rates are rounded, and one of exactly 1 must not skip an iteration. */
  private static final double WHOLE = 1 - 1e-9;

  final ChainState state;
  final StepSizes steps = new StepSizes();

  private final Map<Move.Kind, Move> moves = new EnumMap<>(Move.Kind.class);
  private final Move labels;
  private final DrawRecorder recorder;
  private final Team team;

  /** Points that it has passed, from which warm-up may learn. */
  private final List<Supplier<ScoredDraw>> visited = new ArrayList<>();

  private long iterations;

  /** It closes the team. For {@code anchorsHold}, see {@link LabelMove}. */
  Chain(
      Problem problem,
      Blocks blocks,
      Costs costs,
      Parameters start,
      Approximation approximation,
      boolean anchorsHold,
      RandomStream random,
      Team team) {
    this.team = team;
    MarginalPosterior posterior = new MarginalPosterior(problem, blocks, team);
    state = new ChainState(posterior, costs, start, approximation);
    steps.restart(approximation.size());
    Accumulator[] accumulators = posterior.accumulators();
    // A likelihood raised to a sampling weight has no allocation to draw.
    boolean allocates = !problem.data().sampled() || problem.layout().classes() == 1;
    if (problem.model().isConjugate() && allocates) {
      Allocation allocation = new Allocation(problem.model(), blocks, accumulators, random, team);
      GibbsSweep sweep = new GibbsSweep(problem, allocation, costs, random);
      moves.put(Move.Kind.GIBBS, sweep);
      moves.put(Move.Kind.OVERRELAXED, sweep::overrelax);
    }
    moves.put(Move.Kind.CRANK_NICOLSON, new CrankNicolsonMove(blocks, random));
    moves.put(Move.Kind.JUMP, new JumpMove(random));
    moves.put(Move.Kind.HAMILTONIAN, new HamiltonianMove(steps, random));
    labels =
        new LabelMove(start.layout.k(), anchorsHold, blocks, accumulators[0].densities, random);
    recorder = new DrawRecorder(problem, blocks);
  }

  /** The moves that it can make. */
  List<Move.Kind> kinds() {
    return moves.keySet().stream()
        .filter(kind -> kind != Move.Kind.JUMP || state.approximation().size() > 1)
        .toList();
  }

  private Move move(Move.Kind kind) {
    return Objects.requireNonNull(moves.get(kind));
  }

  /** {@code due} has the part of each move that the plan has called for, and is yet to be made. */
  private void iterate(Move[] planned, double[] rates, double[] due) {
    for (int m = 0; m < planned.length; m++) {
      for (due[m] += rates[m]; due[m] > WHOLE; due[m]--) {
        planned[m].step(state);
      }
    }
    labels.step(state);
    if (++iterations % REPORT == 0) {
      team.progress().advance(REPORT);
    }
  }

  /** Makes so many iterations, and keeps nothing. */
  void skip(Plan plan, int count) {
    follow(plan).accept(count);
  }

  /** Writes draws into the table, from one row up to another, and remembers those chosen. */
  void sample(Plan plan, int thin, Draws draws, int first, int end, IntPredicate remembered) {
    IntConsumer advance = follow(plan);
    for (int row = first; row < end; row++) {
      advance.accept(thin);
      recorder.write(draws, row, state.parameters(), state.labelling());
      if (remembered.test(end - row)) {
        visited.add(state.scoreLater());
      }
    }
  }

  /** What makes any number of the plan's iterations, each time going on from the last. */
  private IntConsumer follow(Plan plan) {
    Move[] planned = plan.rates.keySet().stream().map(this::move).toArray(Move[]::new);
    double[] rates = plan.rates.values().stream().mapToDouble(rate -> rate).toArray();
    double[] due = new double[rates.length];
    return count -> {
      for (int iteration = 0; iteration < count; iteration++) {
        iterate(planned, rates, due);
      }
    };
  }

  /** Makes the moves in turn for so many passes, in bursts of so many, and measures them. */
  Trial trial(double passes, double burst) {
    List<Move.Kind> kinds = kinds();
    Trial trial = new Trial(kinds, state.approximation());
    for (double end = state.passes() + passes; state.passes() < end; ) {
      for (int m = 0; m < kinds.size(); m++) {
        for (double until = state.passes() + burst; state.passes() < until; ) {
          double[] from = state.vector();
          double before = state.passesOnProposals();
          move(kinds.get(m)).step(state);
          trial.record(m, from, state.vector(), state.passesOnProposals() - before);
        }
      }
      visited.add(state.scoreLater());
      labels.step(state);
    }
    return trial;
  }

  /** The points remembered since the last call, with their gradients. */
  List<ScoredDraw> takeVisited() {
    List<ScoredDraw> scored = visited.stream().map(Supplier::get).toList();
    visited.clear();
    return scored;
  }

  @Override
  public void close() {
    team.close();
  }
}
