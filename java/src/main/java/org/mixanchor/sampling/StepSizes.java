package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;

/** One chain's leapfrog step under each term of the approximation, tuned by Robbins and Monro. */
final class StepSizes {
  private static final double TARGET_ACCEPTANCE = 0.8;

  /** Where tuning starts: three steps to a quarter turn. */
  private static final double FIRST = 0.5;

  private double[] logSteps = {Math.log(FIRST)};
  private int[] counts = {0};
  private boolean tuning;

  double get(int term) {
    return Math.exp(logSteps[term]);
  }

  void record(int term, double acceptance) {
    if (tuning) {
      double change = (acceptance - TARGET_ACCEPTANCE) / Math.sqrt(2 + ++counts[term]);
      logSteps[term] = Math.min(logSteps[term] + change, Math.log(HamiltonianMove.LONGEST_TIME));
    }
  }

  /** Starts to tune for so many new terms, from the usual step under the old ones. */
  void restart(int terms) {
    double usual = usual(List.of(this));
    logSteps = new double[terms];
    Arrays.fill(logSteps, usual);
    counts = new int[terms];
  }

  void setTuning(boolean on) {
    tuning = on;
  }

  /** Gives every chain the mean over them all, in which the usual step counts as one more try. */
  static void pool(List<StepSizes> chains) {
    double usual = usual(chains);
    for (int m = 0; m < chains.get(0).counts.length; m++) {
      double total = usual;
      double count = 1;
      for (StepSizes chain : chains) {
        total += chain.counts[m] * chain.logSteps[m];
        count += chain.counts[m];
      }
      for (StepSizes chain : chains) {
        chain.logSteps[m] = total / count;
      }
    }
  }

  private static double usual(List<StepSizes> chains) {
    double total = 0;
    double count = 0;
    for (StepSizes chain : chains) {
      for (int m = 0; m < chain.counts.length; m++) {
        total += chain.counts[m] * chain.logSteps[m];
        count += chain.counts[m];
      }
    }
    return count > 0 ? total / count : chains.get(0).logSteps[0];
  }
}
