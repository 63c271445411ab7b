package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;
import org.mixanchor.sparse.SparseChain.Stage;

/**
 * Stochastic EM from many starts. A mode is no guide when coefficients can be exactly zero, so
 * short chains race, and the better third go on after each round. The winner's classes are then
 * pooled and split anew, two at a time, for as long as that gains.
 */
public final class SparseSearch {
  /** The iterations of each round of a race. */
  private static final int[] ROUNDS = {20, 40, 80};

  private static final int FINALISTS = 4;
  private static final int SWEEPS_ON_A_PARTITION = 3;

  /** A score that is higher by less than this may be so by chance. */
  private static final double GAIN = 3;

  private static final int MOST_RACES = 6;

  /** The iterations over which a centre is averaged. */
  private static final int AVERAGED = 200;

  /**
   * Where a chain got to.
   *
   * @param at its best point of the last round
   * @param score its mean there; see {@link SparseChain#score}
   */
  public record Finalist(Parameters at, double score) {}

  private final SparseProblem problem;
  private final Blocks blocks;
  private final Team team;
  private final SparseChain[] chains;

  public SparseSearch(SparseProblem problem, Anchors anchors, Team team) {
    this.problem = problem;
    this.team = team;
    blocks = problem.blocks(anchors);
    chains = new SparseChain[team.size()];
    Arrays.setAll(chains, worker -> new SparseChain(problem, blocks, team.progress()));
  }

  public Blocks blocks() {
    return blocks;
  }

  /** The leading points from these guesses and so many starts, the best first. */
  public List<Finalist> run(List<Parameters> guesses, int starts, RandomStream random) {
    int k = problem.layout().k();
    Parameters empty =
        problem.fromNull(problem.nullModel().pooled(), new Parameters(problem.layout()));
    team.progress().begin("Searching for the classes", 1);
    if (k == 1 || blocks.anchored() == blocks.size()) {
      // No unit's class is in doubt.
      Parameters fitted = fit(empty, new int[problem.data().units()], random.child(-2));
      return List.of(from(fitted, random));
    }
    SparseProblem single = problem.single();
    Finalist pooled =
        new SparseSearch(single, Anchors.none(), team).run(List.of(), 1, random.child(-1)).get(0);
    Splits.Pool all = new Splits(single, pooled.at).pool(0);
    RandomStream dealer = random.child(-2);
    List<Parameters> entrants = new ArrayList<>(guesses);
    for (int start = 0; start < starts; start++) {
      entrants.add(fit(empty, all.split(problem.layout().identity(), dealer), dealer));
    }
    List<Finalist> best = race(entrants, List.of(), random);
    for (int again = 1; again < MOST_RACES; again++) {
      double before = best.get(0).score;
      best = race(splitAnew(best.get(0).at, starts / 2, dealer), best, random.child(-2 - again));
      if (!(best.get(0).score > before + GAIN)) {
        break;
      }
    }
    return best;
  }

  private List<Parameters> splitAnew(Parameters best, int starts, RandomStream random) {
    int k = problem.layout().k();
    Splits splits = new Splits(problem, best);
    List<Parameters> entrants = new ArrayList<>();
    for (int start = 0; start < starts; start++) {
      int[] pair = random.sample(k, 2);
      // Both of the pair, or one of them with the other's units left out.
      boolean both = k > 2 && start % 3 == 0;
      int[] partition = (both ? splits.pool(pair) : splits.pool(pair[0])).split(pair, random);
      for (int u = 0; !both && u < partition.length; u++) {
        partition[u] = splits.component[u] == pair[1] ? -1 : partition[u];
      }
      Parameters from = best.copy();
      from.setEqualWeights();
      entrants.add(fit(from, partition, random));
    }
    return entrants;
  }

  private Parameters fit(Parameters from, int[] partition, RandomStream random) {
    chains[0].moveTo(from);
    chains[0].fit(partition, SWEEPS_ON_A_PARTITION, random);
    return chains[0].point();
  }

  private List<Finalist> race(List<Parameters> starts, List<Finalist> rivals, RandomStream random) {
    List<Finalist> field = starts.stream().map(at -> new Finalist(at, 0)).toList();
    for (int round = 0; round < ROUNDS.length; round++) {
      Finalist[] next = field.toArray(Finalist[]::new);
      int length = ROUNDS[round];
      Stage stage = round == 0 ? Stage.CLIMB : Stage.TUNE;
      RandomStream streams = random.child(round);
      team.run(
          next.length,
          (at, worker) ->
              next[at] = advance(chains[worker], next[at].at, stage, length, streams.child(at)));
      field =
          leading(
              Arrays.asList(next),
              round == ROUNDS.length - 1 ? FINALISTS : Math.max(2, (next.length + 2) / 3));
    }
    List<Finalist> all = new ArrayList<>(rivals);
    all.addAll(field);
    return leading(all, FINALISTS);
  }

  private static List<Finalist> leading(List<Finalist> field, int count) {
    return field.stream()
        .sorted(Comparator.comparingDouble(one -> -one.score))
        .limit(count)
        .toList();
  }

  /** Only the second half of the iterations count. */
  private static Finalist advance(
      SparseChain chain, Parameters from, Stage stage, int length, RandomStream random) {
    chain.moveTo(from);
    Finalist best = new Finalist(from, Double.NEGATIVE_INFINITY);
    double total = 0;
    for (int iteration = 0; iteration < length; iteration++) {
      chain.iterate(stage, random);
      if (2 * iteration >= length) {
        double score = chain.score();
        total += score;
        best = score > best.score ? new Finalist(chain.point(), score) : best;
      }
    }
    return new Finalist(best.at, 2 * total / length);
  }

  /** The posterior mean about a point, whatever the labels do. */
  public Parameters mean(Parameters near, RandomStream random) {
    return average(near, Stage.SAMPLE, random);
  }

  /**
   * What stands for the mode: the posterior mean given the terms that this point has. If components
   * trade places that mean is a blur, and the point itself does better.
   */
  public Parameters meanGivenTerms(Parameters near, RandomStream random) {
    Parameters mean = average(near, Stage.HOLD_TERMS, random);
    return logLikelihood(mean) >= logLikelihood(near) ? mean : near;
  }

  /** With anchor set j in component j. */
  double logLikelihood(Parameters at) {
    return chains[0].members.logLikelihood(at, at.layout.identity());
  }

  /** Where a chain gets to from one point. */
  Finalist from(Parameters start, RandomStream random) {
    return race(List.of(start), List.of(), random).get(0);
  }

  private Parameters average(Parameters near, Stage stage, RandomStream random) {
    SparseChain chain = chains[0];
    chain.moveTo(near);
    Parameters mean = near.copy();
    for (int count = 1; count <= AVERAGED; count++) {
      chain.iterate(stage, random);
      Parameters next = stage == Stage.HOLD_TERMS ? chain.at : Matching.aligned(mean, chain.at);
      double share = 1.0 / count;
      IntStream.range(0, mean.responses.length)
          .forEach(
              r -> {
                approach(next.responses[r].coefficients, share, mean.responses[r].coefficients);
                approach(next.responses[r].dispersions, share, mean.responses[r].dispersions);
              });
      approach(next.logits, share, mean.logits);
    }
    mean.normaliseLogits();
    return mean;
  }

  private static void approach(double[][] target, double share, double[][] values) {
    for (int j = 0; j < values.length; j++) {
      Kernels.scale(values[j], 1 - share, values[j], values[j].length);
      Kernels.addScaled(target[j], share, values[j], values[j].length);
    }
  }
}
