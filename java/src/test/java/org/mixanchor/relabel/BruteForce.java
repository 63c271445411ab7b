package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The methods' definitions, written out unit by unit and tried on every permutation. */
final class BruteForce {
  private BruteForce() {}

  static int[][] permutations(int k) {
    return IntStream.range(0, (int) Math.pow(k, k))
        .mapToObj(code -> IntStream.range(0, k).map(j -> code / (int) Math.pow(k, j) % k).toArray())
        .filter(digits -> Arrays.stream(digits).distinct().count() == k)
        .toArray(int[][]::new);
  }

  static int[] best(int[][] all, ToDoubleFunction<int[]> score) {
    return Arrays.stream(all).max(Comparator.comparingDouble(score)).orElseThrow();
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int j = 0; j < permutation.length; j++) {
      inverse[permutation[j]] = j;
    }
    return inverse;
  }

  /** Scales each unit's probabilities, p[component][unit], to sum to one. */
  static double[][] normalise(double[][] p) {
    for (int i = 0; i < p[0].length; i++) {
      double sum = 0;
      for (double[] column : p) {
        sum += column[i];
      }
      for (double[] column : p) {
        column[i] /= sum;
      }
    }
    return p;
  }

  static int agreement(int[] z, int[] permutation, int[] pivot) {
    return (int) IntStream.range(0, z.length).filter(i -> permutation[pivot[i]] == z[i]).count();
  }

  static int[] modalLabels(Sample sample, int[][] permutations) {
    return largest(mean(permutations, t -> indicators(sample.z()[t], sample.k())));
  }

  static int[] likeliestLabels(Sample sample, int[][] permutations) {
    return largest(mean(permutations, sample::p));
  }

  static int[][] stephens(Sample sample) {
    int[][] all = permutations(sample.k());
    int[][] current = new int[sample.draws()][];
    Arrays.fill(current, IntStream.range(0, sample.k()).toArray());
    while (true) {
      double[][] q = mean(current, t -> clip(sample.p(t)));
      int[][] next = new int[sample.draws()][];
      for (int t = 0; t < next.length; t++) {
        double[][] p = clip(sample.p(t));
        next[t] = best(all, rho -> -divergence(p, rho, q));
      }
      if (Arrays.deepEquals(current, next)) {
        return next;
      }
      current = next;
    }
  }

  /** The probability that SJW gives each of {@code all} for one allocation. */
  static double[] sjwShares(int[][] all, int[] z, double[] logTerms) {
    double[] logs = new double[all.length];
    for (int index = 0; index < all.length; index++) {
      int[] newLabel = inverse(all[index]);
      for (int i = 0; i < z.length; i++) {
        logs[index] += logTerms[newLabel[z[i]] * z.length + i];
      }
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum();
    return Arrays.stream(logs).map(log -> Math.exp(log - largest) / total).toArray();
  }

  /** SJW's next estimate; if {@code inverted}, the parameters move against the allocations. */
  static double[] sjwStep(Sample sample, double[] estimate, boolean inverted) {
    int k = sample.k();
    int[][] all = permutations(k);
    double[] logTerms = sample.logTerms(estimate);
    double[] next = new double[estimate.length];
    for (int t = 0; t < sample.draws(); t++) {
      double[] shares = sjwShares(all, sample.z()[t], logTerms);
      for (int index = 0; index < all.length; index++) {
        int[] rho = inverted ? inverse(all[index]) : all[index];
        for (int cell = 0; cell < next.length; cell++) {
          next[cell] += shares[index] * sample.mcmc()[t][rho[cell % k]][cell / k] / sample.draws();
        }
      }
    }
    return next;
  }

  private static double divergence(double[][] p, int[] rho, double[][] q) {
    double sum = 0;
    for (int j = 0; j < p.length; j++) {
      for (int i = 0; i < p[j].length; i++) {
        sum += p[rho[j]][i] * Math.log(p[rho[j]][i] / q[j][i]);
      }
    }
    return sum;
  }

  private static double[][] clip(double[][] p) {
    for (double[] column : p) {
      Arrays.setAll(column, i -> Math.max(1e-6, Math.min(1 - 1e-6, column[i])));
    }
    return normalise(p);
  }

  private static double[][] indicators(int[] z, int k) {
    double[][] indicators = new double[k][z.length];
    for (int i = 0; i < z.length; i++) {
      indicators[z[i]][i] = 1;
    }
    return indicators;
  }

  private static double[][] mean(int[][] permutations, IntFunction<double[][]> byDraw) {
    double[][] sums = new double[permutations[0].length][byDraw.apply(0)[0].length];
    for (int t = 0; t < permutations.length; t++) {
      double[][] values = byDraw.apply(t);
      for (int j = 0; j < sums.length; j++) {
        for (int i = 0; i < sums[j].length; i++) {
          sums[j][i] += values[permutations[t][j]][i];
        }
      }
    }
    for (double[] column : sums) {
      Arrays.setAll(column, i -> column[i] / permutations.length);
    }
    return sums;
  }

  private static int[] largest(double[][] votes) {
    return IntStream.range(0, votes[0].length)
        .map(
            i ->
                IntStream.range(0, votes.length)
                    .reduce((a, b) -> votes[b][i] > votes[a][i] ? b : a)
                    .orElseThrow())
        .toArray();
  }
}
