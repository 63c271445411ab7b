package org.mixanchor.loo;

import java.util.Arrays;
import org.mixanchor.numeric.DistributionSort;
import org.mixanchor.numeric.ParetoTail;

/**
 * Leave-one-out by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry, 2017), for one
 * observation at a time and draws taken as independent. A workspace: use one for each thread.
 */
public final class ParetoSmoothing {
  /** The length of a summary. */
  public static final int SUMMARY_SIZE = 6;

  private static final int BINS = 256;

  /** Over a narrower range of log-likelihoods, ratios can be divided without overflow. */
  private static final double NARROW = 600;

  /** A log-likelihood at or below this counts as a likelihood of zero. */
  private static final double IMPOSSIBLE = -1e150;

  private final int draws;
  private final int tailSize;
  private final ParetoTail tail;
  private final DistributionSort sort;
  private final int[] counts = new int[BINS + 1];
  private final double[] values;
  private final double[] weights;
  private final double[] terms;

  public ParetoSmoothing(int draws) {
    if (draws < 1) {
      throw new IllegalArgumentException("draws must be at least 1, not " + draws + ".");
    }
    this.draws = draws;
    tailSize = ParetoTail.size(draws);
    tail = new ParetoTail(tailSize);
    sort = new DistributionSort(draws);
    values = new double[draws];
    weights = new double[draws];
    terms = new double[draws];
  }

  /**
   * Writes {lpd, elpd_loo, mcse_elpd_loo, pareto_k, n_eff, p_waic} to {@code out}.
   *
   * <p>None is NaN. As in the loo package, pareto_k is infinite when no tail can be fitted (20
   * draws or fewer, or tied ratios), and the raw ratios are used. A likelihood of zero makes
   * elpd_loo minus infinity.
   *
   * @param logLik the observation's log-likelihood under each draw; it is not changed
   */
  public void summarise(double[] logLik, double[] out) {
    double low = Double.POSITIVE_INFINITY;
    double high = IMPOSSIBLE;
    double total = 0;
    for (int i = 0; i < draws; i++) {
      double value = logLik[i] < IMPOSSIBLE ? IMPOSSIBLE : logLik[i];
      values[i] = value;
      total += value;
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    if (!Double.isFinite(total)) {
      throw new IllegalArgumentException("A log-likelihood is NaN or infinitely large.");
    }
    out[5] = variance(total / draws);
    sortSmallestToFront(low, high);
    for (int i = 0; i < draws; i++) {
      weights[i] = Math.exp(low - values[i]);
    }
    double logUnit = high - low < NARROW ? smoothNarrow(low, out) : smoothWide(low, high, out);
    estimate(logUnit, out);
    if (low == IMPOSSIBLE) {
      out[0] = high == IMPOSSIBLE ? Double.NEGATIVE_INFINITY : out[0];
      out[1] = Double.NEGATIVE_INFINITY;
      out[2] = Double.POSITIVE_INFINITY;
      out[5] = Double.POSITIVE_INFINITY;
    }
  }

  private double variance(double mean) {
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return squares / Math.max(1, draws - 1);
  }

  /** A histogram finds a bound on the tail and its threshold; only values under it are sorted. */
  private void sortSmallestToFront(double low, double high) {
    double scale = BINS / Math.max(high - low, 1e-300);
    Arrays.fill(counts, 0);
    for (double value : values) {
      counts[(int) ((value - low) * scale)]++;
    }
    int bins = 0;
    int selected = 0;
    while (selected < Math.min(draws, tailSize + 1)) {
      selected += counts[bins++];
    }
    int front = 0;
    for (int i = 0; i < draws; i++) {
      double value = values[i];
      if ((value - low) * scale < bins) {
        values[i] = values[front];
        values[front++] = value;
      }
    }
    sort.sort(values, 0, selected);
    System.arraycopy(sort.sorted, 0, values, 0, selected);
  }

  /**
   * Sets lpd and pareto_k, and each draw's term, weight × likelihood, which is the same for all
   * draws outside the tail. Returns the log of the terms' unit.
   */
  private double smoothNarrow(double low, double[] out) {
    double likelihoods = 0;
    for (double weight : weights) {
      likelihoods += 1 / weight;
    }
    out[0] = low + Math.log(likelihoods / draws);
    System.arraycopy(weights, 0, terms, 0, tailSize);
    out[3] = tail.smooth(weights);
    for (int i = 0; i < tailSize; i++) {
      terms[i] = weights[i] / terms[i];
    }
    Arrays.fill(terms, tailSize, draws, 1);
    return low;
  }

  /** As {@link #smoothNarrow}, on the log scale, where a raw ratio may have underflowed. */
  private double smoothWide(double low, double high, double[] out) {
    double likelihoods = 0;
    for (double value : values) {
      likelihoods += Math.exp(value - high);
    }
    out[0] = high + Math.log(likelihoods / draws);
    out[3] = tail.smooth(weights);
    int smoothed = Double.isFinite(out[3]) ? tailSize : 0;
    double logUnit = low;
    for (int i = 0; i < smoothed; i++) {
      terms[i] = Math.log(weights[i]) + values[i];
      logUnit = Math.max(logUnit, terms[i]);
    }
    for (int i = 0; i < smoothed; i++) {
      terms[i] = Math.exp(terms[i] - logUnit);
    }
    Arrays.fill(terms, smoothed, draws, Math.exp(low - logUnit));
    return logUnit;
  }

  /** Sets elpd_loo, its Monte Carlo error and n_eff. */
  private void estimate(double logUnit, double[] out) {
    double weightSum = 0;
    double termSum = 0;
    for (int i = 0; i < draws; i++) {
      weightSum += weights[i];
      termSum += terms[i];
    }
    // Σ w² (likelihood − estimate)² / estimate², with the weights summing to 1.
    double relativeVariance = 0;
    double shareSquares = 0;
    double perTerm = 1 / termSum;
    double perWeight = 1 / weightSum;
    for (int i = 0; i < draws; i++) {
      double share = weights[i] * perWeight;
      double deviation = terms[i] * perTerm - share;
      shareSquares += share * share;
      relativeVariance += deviation * deviation;
    }
    out[1] = logUnit + Math.log(termSum) - Math.log(weightSum);
    out[2] = LogScaleError.of(Math.sqrt(relativeVariance));
    out[4] = 1 / shareSquares;
  }
}
