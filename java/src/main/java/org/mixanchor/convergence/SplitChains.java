package org.mixanchor.convergence;

import org.mixanchor.numeric.Progress;

/** Half-chains of one quantity, and the R-hat and effective size that their moments give. */
abstract class SplitChains {
  final int length;
  final double[] means;

  SplitChains(int halves, int length) {
    this.length = length;
    this.means = new double[halves];
  }

  /** Σ (x[i] − mean)(x[i + lag] − mean) / length, averaged over the half-chains. */
  abstract double autocovariance(int lag, Progress progress);

  /** NaN if all values are equal. */
  final double rhat(Progress progress) {
    double variance = autocovariance(0, progress);
    return Math.sqrt((variance + varianceOfMeans()) / (variance * length / (length - 1)));
  }

  /** By Geyer's initial monotone sequence; NaN if values are all equal, or too few. */
  final double effectiveSize(Progress progress) {
    double variance = autocovariance(0, progress);
    double within = variance * length / (length - 1);
    double pooled = variance + varianceOfMeans();
    if (length < 3 || pooled == 0) {
      return Double.NaN;
    }
    double even = 1;
    double pair = 2 - (within - autocovariance(1, progress)) / pooled;
    double smallestPair = Double.POSITIVE_INFINITY;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      progress.check();
      smallestPair = Math.min(smallestPair, pair);
      sum += smallestPair;
      lag += 2;
      even = 1 - (within - autocovariance(lag, progress)) / pooled;
      pair = even + 1 - (within - autocovariance(lag + 1, progress)) / pooled;
    }
    // The last even lag steadies antithetic chains. With no pair to sum, half the draws count.
    double time = lag == 0 ? 2 : 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
    double draws = (double) means.length * length;
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  private double varianceOfMeans() {
    double total = 0;
    for (double mean : means) {
      total += mean;
    }
    double squares = 0;
    for (double mean : means) {
      double deviation = mean - total / means.length;
      squares += deviation * deviation;
    }
    return squares / (means.length - 1);
  }
}
