package org.mixanchor.family;

import org.mixanchor.numeric.Elementary;

/** A family whose mean is exp(eta). */
interface LogLink extends Family {
  @Override
  default double leastPriorVariance() {
    return 2;
  }

  @Override
  default void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    Elementary.exp(eta, terms.scratch[0], n);
    System.arraycopy(terms.scratch[0], 0, eta, 0, n);
  }

  /** The mean of one row. */
  static double mean(double eta) {
    return Math.exp(Math.min(eta, Elementary.HIGHEST_EXPONENT));
  }
}
