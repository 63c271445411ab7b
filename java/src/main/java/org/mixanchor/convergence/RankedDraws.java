package org.mixanchor.convergence;

import org.mixanchor.numeric.DistributionSort;
import org.mixanchor.numeric.NormalScores;

/** One parameter's draws, sorted once, and the split chains that follow from their ranks. */
final class RankedDraws {
  private final int perChain;
  private final int halves;
  private final int length;
  private final int kept;
  private final NormalScores scores;
  private final DistributionSort sort;
  private final double[] distances;
  private final int[] distanceOrder;
  private final double[] normalised;
  private double median;
  private double lowerQuantile;
  private double upperQuantile;

  /** {@code scores} are for the draws that splitting keeps: all but an odd chain's middle one. */
  RankedDraws(int chains, int perChain, NormalScores scores) {
    this.perChain = perChain;
    this.scores = scores;
    halves = 2 * chains;
    length = perChain / 2;
    kept = halves * length;
    sort = new DistributionSort(chains * perChain);
    distances = new double[kept];
    distanceOrder = new int[kept];
    normalised = new double[kept];
  }

  void load(double[] draws, int offset) {
    int n = sort.sorted.length;
    sort.sort(draws, offset, n);
    median = quantile(0.5);
    lowerQuantile = quantile(0.05);
    upperQuantile = quantile(0.95);
    if (kept < n) {
      dropMiddleDraws();
    }
  }

  /** Normal scores of the ranks. Valid until the next call of this or {@link #folded}. */
  SplitChains bulk() {
    return normalise(sort.sorted, sort.order);
  }

  /** Normal scores of the distances from the median, ranked by merging its two sides. */
  SplitChains folded() {
    double[] sorted = sort.sorted;
    int left = 0;
    int right = kept - 1;
    for (int place = kept - 1; place >= 0; place--) {
      // Branch-free, as the side is a coin toss; non-negative doubles order as their bits do.
      long below = Double.doubleToRawLongBits(Math.abs(sorted[left] - median));
      long above = Double.doubleToRawLongBits(Math.abs(sorted[right] - median));
      int takeLeft = (int) ((above - below) >>> 63);
      int taken = right + takeLeft * (left - right);
      distances[place] = Math.abs(sorted[taken] - median);
      distanceOrder[place] = sort.order[taken];
      left += takeLeft;
      right -= 1 - takeLeft;
    }
    return normalise(distances, distanceOrder);
  }

  /** Whether each draw is at most the 5% quantile. */
  SplitChains lowerTail() {
    int end = 0;
    while (end < kept && sort.sorted[end] <= lowerQuantile) {
      end++;
    }
    return new IndicatorChains(sort.order, 0, end, halves, length);
  }

  /** Whether each draw is above the 95% quantile. */
  SplitChains upperTail() {
    int start = kept;
    while (start > 0 && sort.sorted[start - 1] > upperQuantile) {
      start--;
    }
    return new IndicatorChains(sort.order, start, kept, halves, length);
  }

  /** Hyndman and Fan's type 7, R's default. */
  private double quantile(double probability) {
    double rank = 1 + (sort.sorted.length - 1) * probability;
    int whole = (int) rank;
    double share = rank - whole;
    double low = sort.sorted[whole - 1];
    double high = sort.sorted[whole];
    return low == high ? low : (1 - share) * low + share * high;
  }

  private void dropMiddleDraws() {
    int place = 0;
    for (int i = 0; i < sort.sorted.length; i++) {
      int chain = sort.order[i] / perChain;
      int draw = sort.order[i] - chain * perChain;
      if (draw != length) {
        sort.sorted[place] = sort.sorted[i];
        sort.order[place++] = 2 * length * chain + (draw < length ? draw : draw - 1);
      }
    }
  }

  private SplitChains normalise(double[] sorted, int[] order) {
    int first = 0;
    while (first < kept) {
      int last = first;
      while (last + 1 < kept && sorted[last + 1] == sorted[first]) {
        last++;
      }
      double score = scores.of(first, last);
      normalised[order[first++]] = score;
      while (first <= last) {
        normalised[order[first++]] = score;
      }
    }
    return new RealChains(normalised, halves, length);
  }
}
