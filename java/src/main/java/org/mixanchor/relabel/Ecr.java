package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.mixanchor.numeric.Team;

/**
 * Equivalence classes' representatives: makes each draw's allocation agree with a pivot allocation
 * on as many units as it can (Papastamoulis and Iliopoulos, 2010; Rodríguez and Walker, 2014).
 */
public final class Ecr {
  private Ecr() {}

  /** ECR, with a given pivot: a label for each unit. */
  public static Relabelled relabel(Allocations z, int[] pivot, Team team) {
    Require.labels("zpivot", pivot, z.components(), z.units());
    return Matcher.once("ECR", z.draws(), z.exchangeability(), () -> new Agreement(z, pivot), team);
  }

  /** ECR-ITERATIVE-1, whose pivot is each unit's most frequent label in the relabelled draws. */
  public static Relabelled iterateOnLabels(Allocations z, Stopping stopping, Team team) {
    int[] pivot = new int[z.units()];
    return iterate("ECR-ITERATIVE-1", z, pivot, () -> new Agreement(z, pivot), stopping, team);
  }

  /** ECR-ITERATIVE-2, whose pivot is each unit's label of the largest mean probability. */
  public static Relabelled iterateOnProbabilities(
      Allocations z, Probabilities p, Stopping stopping, Team team) {
    Require.sameAsAllocations("p", "draws", p.draws(), z.draws());
    Require.sameAsAllocations("p", "observations", p.units(), z.units());
    Require.sameAsAllocations("p", "components", p.components(), z.components());
    int[] pivot = new int[z.units()];
    Supplier<Matcher.Votes> votes = () -> new ProbabilityVotes(new Agreement(z, pivot), p);
    return iterate("ECR-ITERATIVE-2", z, pivot, votes, stopping, team);
  }

  private static Relabelled iterate(
      String method,
      Allocations z,
      int[] pivot,
      Supplier<Matcher.Votes> votes,
      Stopping stopping,
      Team team) {
    return Matcher.iterate(
        method,
        z.draws(),
        z.units(),
        z.exchangeability(),
        votes,
        sums -> elect(sums, pivot),
        stopping,
        team);
  }

  /** Gives each unit the label with the most votes; of equals, the first. */
  private static void elect(double[][] votes, int[] pivot) {
    for (int i = 0; i < pivot.length; i++) {
      int top = 0;
      for (int j = 1; j < votes.length; j++) {
        if (votes[j][i] > votes[top][i]) {
          top = j;
        }
      }
      pivot[i] = top;
    }
  }

  /** Costs minus the units in agreement with the pivot, and votes with the labels. */
  private static final class Agreement implements Matcher.Votes {
    private final Allocations.Reader reader;
    private final int[] pivot;
    private final int[] labels;
    private final int[] newLabel;
    private final int[] counts;

    Agreement(Allocations z, int[] pivot) {
      reader = z.reader();
      this.pivot = pivot;
      labels = new int[z.units()];
      newLabel = new int[z.components()];
      counts = new int[z.components() * z.components()];
    }

    @Override
    public void fill(int draw, double[][] cost) {
      reader.read(draw, labels);
      int k = cost.length;
      Arrays.fill(counts, 0);
      for (int i = 0; i < labels.length; i++) {
        counts[pivot[i] * k + labels[i]]++;
      }
      for (int j = 0; j < k; j++) {
        for (int l = 0; l < k; l++) {
          cost[j][l] = -counts[j * k + l];
        }
      }
    }

    @Override
    public void add(int draw, int[] permutation, double weight, double[][] sums) {
      reader.read(draw, labels);
      for (int j = 0; j < newLabel.length; j++) {
        newLabel[permutation[j]] = j;
      }
      for (int i = 0; i < labels.length; i++) {
        sums[newLabel[labels[i]]][i] += weight;
      }
    }
  }

  /** Costs as {@link Agreement} does, but votes with the probabilities. */
  private static final class ProbabilityVotes implements Matcher.Votes {
    private final Agreement agreement;
    private final Probabilities.Reader reader;
    private final double[][] p;
    private int inHand = -1;

    ProbabilityVotes(Agreement agreement, Probabilities source) {
      this.agreement = agreement;
      reader = source.reader();
      p = new double[source.components()][source.units()];
    }

    @Override
    public void fill(int draw, double[][] cost) {
      agreement.fill(draw, cost);
    }

    @Override
    public void add(int draw, int[] permutation, double weight, double[][] sums) {
      if (draw != inHand) {
        reader.read(draw, p);
        inHand = draw;
      }
      Pass.addRows(p, permutation, weight, sums);
    }
  }
}
