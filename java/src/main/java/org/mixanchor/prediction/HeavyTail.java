package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.ParetoTail;
import org.mixanchor.numeric.Quantiles;

/**
 * Tells when the average of draws is noise, because their upper tail is so heavy that the mean may
 * not exist. R's posterior-centres.R has the same rule, for parameters. A workspace: use one for
 * each thread.
 */
final class HeavyTail {
  /** Above this Pareto k, an average converges too slowly to be of use. */
  private static final double PARETO_K = 0.7;

  /** A tail that moves the mean by less than this share of the interquartile range is harmless. */
  private static final double HARMLESS = 0.1;

  /** One draw that moves the mean by this share spoils it, though it hardly moves the Pareto k. */
  private static final double WILD = 0.25;

  /** A heavy tail puts some draw at least so many standard deviations above the mean. */
  private static final double OUTLIER = 5;

  /** The exponential is capped, which hides the tail of draws that average more than this. */
  private static final double OVERFLOWED = Math.exp(Elementary.HIGHEST_EXPONENT / 2);

  private final int size;
  private final ParetoTail tail;
  private final double[] ratios;

  HeavyTail(int draws) {
    size = ParetoTail.size(draws);
    tail = new ParetoTail(size);
    ratios = new double[size + 1];
  }

  /** Which rows are worth the sorting that {@link #spoilsMean} takes. */
  static boolean[] haveOutliers(double[][] byDraw, double[] mean) {
    double[] squares = new double[mean.length];
    double[] highest = new double[mean.length];
    for (double[] values : byDraw) {
      for (int i = 0; i < mean.length; i++) {
        double deviation = values[i] - mean[i];
        squares[i] += deviation * deviation;
        highest[i] = Math.max(highest[i], deviation);
      }
    }
    boolean[] found = new boolean[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double sd = Math.sqrt(squares[i] / byDraw.length);
      found[i] = !(mean[i] < OVERFLOWED) || highest[i] > OUTLIER * sd;
    }
    return found;
  }

  /** Reorders the draws. */
  boolean spoilsMean(double[] draws) {
    int n = draws.length;
    if (size >= n) {
      return false;
    }
    double threshold = Quantiles.observed(draws, (double) (n - size) / n);
    double excess = 0;
    for (double value : draws) {
      excess += Math.max(0, value - threshold) / n;
    }
    if (!(threshold + excess < OVERFLOWED)) {
      return true;
    }
    double spread = Quantiles.interpolated(draws, 0.75) - Quantiles.interpolated(draws, 0.25);
    if (excess <= HARMLESS * spread) {
      return false;
    }
    Arrays.sort(draws);
    if ((draws[n - 1] - threshold) / n > WILD * spread) {
      return true;
    }
    Arrays.setAll(ratios, i -> draws[n - 1 - i] / draws[n - 1]);
    return tail.smooth(ratios) > PARETO_K;
  }
}
