package org.mixanchor.sparse;

import java.util.List;

/**
 * One response's sparse prior, as it was given.
 *
 * @param nonzero how many of a component's coefficients are expected not to be zero
 * @param slabScale in the units of the linear predictor; NaN for the default
 * @param term each column's, numbered from 0, or {@link #SPARED}
 * @param margins for each term, the columns of those that are marginal to it, as the intercept and
 *     main effects are to an interaction
 */
public record SparseChoice(double nonzero, double slabScale, int[] term, List<int[]> margins) {
  /** Marks a column that keeps the usual prior. */
  public static final int SPARED = -1;
}
