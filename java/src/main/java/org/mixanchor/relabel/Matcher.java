package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mixanchor.numeric.Assignment;
import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.numeric.Team;

/** Matches each draw's components to a target's at the least cost, once or until they settle. */
final class Matcher {
  /** One worker's view of a method's costs. */
  @FunctionalInterface
  interface Costs {
    /** Sets {@code cost[j][l]} to the cost of giving the draw's component l the label j. */
    void fill(int draw, double[][] cost);
  }

  /** Costs against a target that is itself made from the relabelled draws. */
  interface Votes extends Costs {
    /** Adds a relabelled draw, times a weight, to the k × n sums for the next target. */
    void add(int draw, int[] permutation, double weight, double[][] sums);
  }

  private final Exchangeability alike;
  private final Assignment assignment;
  private final double[][] cost;

  Matcher(Exchangeability alike) {
    this.alike = alike;
    int k = alike.components();
    assignment = new Assignment(k, k);
    cost = new double[k][k];
  }

  /** Fills in one draw's cheapest permutation, and returns its cost. */
  double match(Costs costs, int draw, int[] permutation) {
    costs.fill(draw, cost);
    alike.fillUnlike(cost, Exchangeability.PROHIBITIVE);
    if (!takeEachRowsCheapest(permutation)) {
      assignment.minimise(cost, permutation);
    }
    double total = 0;
    for (int j = 0; j < cost.length; j++) {
      total += cost[j][permutation[j]];
    }
    return total;
  }

  /** Whether each row's one cheapest column is its own, so that there is nothing to solve. */
  private boolean takeEachRowsCheapest(int[] permutation) {
    long taken = 0;
    for (int j = 0; j < cost.length; j++) {
      double[] row = cost[j];
      int cheapest = 0;
      boolean tied = false;
      for (int l = 1; l < row.length; l++) {
        tied = row[l] == row[cheapest] || (tied && row[l] > row[cheapest]);
        cheapest = row[l] < row[cheapest] ? l : cheapest;
      }
      permutation[j] = cheapest;
      taken |= tied ? 0 : 1L << cheapest;
    }
    return Long.bitCount(taken) == cost.length;
  }

  /** Matches every draw to a fixed target. */
  static Relabelled once(
      String method, int draws, Exchangeability alike, Supplier<Costs> costs, Team team) {
    int[][] permutations = new int[draws][alike.components()];
    new Pass<>(team, draws, () -> new Worker<>(new Matcher(alike), costs.get()))
        .run(
            "Relabelling by " + method,
            (worker, draw, sums) ->
                worker.matcher().match(worker.costs(), draw, permutations[draw]));
    return new Relabelled(permutations, 1, true);
  }

  /**
   * From the identity, renews the target and matches every draw to it, until the summed cost or the
   * permutations stop changing. Only a draw that moves changes the sums for the next target.
   */
  static Relabelled iterate(
      String method,
      int draws,
      int n,
      Exchangeability alike,
      Supplier<Votes> votes,
      Consumer<double[][]> renewTarget,
      Stopping stopping,
      Team team) {
    int k = alike.components();
    Pass<Worker<Votes>> pass =
        new Pass<>(team, draws, k, n, () -> new Worker<>(new Matcher(alike), votes.get()));
    int[][] permutations = new int[draws][k];
    int[][] before = new int[draws][k];
    for (int[] permutation : permutations) {
      Arrays.setAll(permutation, j -> j);
    }
    double[] losses = new double[draws];
    String phase = "Relabelling by " + method;
    double[][] total = new double[k][n];
    Pass.addTo(
        total,
        pass.run(
            phase, (worker, draw, sums) -> worker.costs().add(draw, permutations[draw], 1, sums)));
    double previous = Double.POSITIVE_INFINITY;
    int iteration = 0;
    while (iteration < stopping.maxIterations()) {
      iteration++;
      renewTarget.accept(total);
      double[][] change =
          pass.run(
              phase + ", iteration " + iteration,
              (worker, draw, sums) -> {
                System.arraycopy(permutations[draw], 0, before[draw], 0, k);
                losses[draw] = worker.matcher().match(worker.costs(), draw, permutations[draw]);
                if (!Arrays.equals(before[draw], permutations[draw])) {
                  worker.costs().add(draw, before[draw], -1, sums);
                  worker.costs().add(draw, permutations[draw], 1, sums);
                }
              });
      Pass.addTo(total, change);
      double loss = Arrays.stream(losses).sum();
      if (Math.abs(loss - previous) <= stopping.threshold()
          || Arrays.deepEquals(before, permutations)) {
        return new Relabelled(permutations, iteration, true);
      }
      previous = loss;
    }
    return new Relabelled(permutations, iteration, false);
  }

  private record Worker<C extends Costs>(Matcher matcher, C costs) {}
}
