package org.mixanchor.numeric;

import java.util.Arrays;

/** Turns k arrays of log terms into probabilities, entry by entry. */
public final class Softmax {
  /** Each term over the largest of its entry. */
  public final double[][] odds;

  /** cumulative[j] sums the odds of the terms before j, so the last is the total. */
  public final double[][] cumulative;

  /** The sum of each entry's odds, from 1 to k. */
  public final double[] total;

  private final double[] top;
  private final double[] scale;
  private final double[] excess;

  public Softmax(int k, int capacity) {
    odds = new double[k][capacity];
    cumulative = new double[k + 1][capacity];
    total = cumulative[k];
    top = new double[capacity];
    scale = new double[capacity];
    excess = new double[capacity];
  }

  /**
   * For one entry whose first log term is zero and whose later ones are given: fills in the
   * probabilities, and returns the log of the terms' sum.
   */
  public static double againstFirst(double[] later, double[] probabilities) {
    double top = 0;
    for (double logTerm : later) {
      top = Math.max(top, logTerm);
    }
    double total = 0;
    for (int j = 0; j <= later.length; j++) {
      probabilities[j] = Math.exp((j == 0 ? 0 : later[j - 1]) - top);
      total += probabilities[j];
    }
    for (int j = 0; j <= later.length; j++) {
      probabilities[j] /= total;
    }
    return top + Math.log(total);
  }

  /** Fills {@link #odds} and their sums. */
  public void exponentiate(double[][] logTerms, int n) {
    int k = odds.length;
    Kernels.max(logTerms[0], logTerms[k - 1], top, n);
    for (int j = 1; j < k - 1; j++) {
      Kernels.max(top, logTerms[j], top, n);
    }
    for (int j = 0; j < k; j++) {
      Kernels.expBelow(logTerms[j], top, odds[j], n);
      Kernels.add(cumulative[j], odds[j], cumulative[j + 1], n);
    }
  }

  /** Turns the odds into probabilities, in place. */
  public double[][] normalise(int n) {
    Kernels.invert(total, scale, n);
    for (double[] term : odds) {
      Kernels.multiply(term, scale, term, n);
    }
    return odds;
  }

  /** The log of the sum of entry i's terms. */
  public double logTotal(int i) {
    return top[i] + Math.log(total[i]);
  }

  public void logTotals(double[] out, int n) {
    Kernels.affine(total, -1, 1, excess, n);
    Elementary.log1p(excess, out, scale, n);
    Kernels.add(out, top, out, n);
  }

  /** The sum of {@link #logTotal} over the entries, with almost no logs. */
  public double sumOfLogTotals(int n) {
    return Kernels.sum(top, n) + Kernels.sumOfLogs(total, n);
  }

  /**
   * The same for these terms, which it overwrites. With each entry's largest moved to the front,
   * that one needs no exponential.
   */
  public double sumOfLogTotals(double[][] logTerms, int n) {
    double[] largest = logTerms[0];
    for (int j = 1; j < logTerms.length; j++) {
      Kernels.sort(logTerms[j], largest, n);
    }
    Arrays.fill(total, 0, n, 1);
    for (int j = 1; j < logTerms.length; j++) {
      Kernels.addExpBelow(logTerms[j], largest, total, n);
    }
    return Kernels.sum(largest, n) + Kernels.sumOfLogs(total, n);
  }
}
