package org.mixanchor.numeric;

import org.apache.commons.math3.util.KthSelector;

/** Sample quantiles by selection. Both reorder the values. */
public final class Quantiles {
  private static final KthSelector SELECTOR = new KthSelector();

  private Quantiles() {}

  /** R's default quantile, which interpolates. */
  public static double interpolated(double[] values, double probability) {
    double position = probability * (values.length - 1);
    int below = (int) position;
    double low = SELECTOR.select(values, null, below);
    double high = Double.POSITIVE_INFINITY;
    for (int i = below + 1; i < values.length; i++) {
      high = Math.min(high, values[i]);
    }
    return position == below ? low : low + (position - below) * (high - low);
  }

  /** The smallest value with at least this share at or below it: a count's quantile is a count. */
  public static double observed(double[] values, double probability) {
    int rank = (int) Math.ceil(probability * values.length - 1e-9);
    return SELECTOR.select(values, null, Math.max(rank - 1, 0));
  }
}
