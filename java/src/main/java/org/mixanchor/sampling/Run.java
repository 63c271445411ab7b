package org.mixanchor.sampling;

import java.util.Arrays;

/**
 * How long to sample.
 *
 * @param chains the number of chains
 * @param draws the draws kept from each
 * @param warmup the iterations of each that tune it and are dropped
 * @param thin the iterations for each draw kept, or {@link #AS_NEEDED}
 */
public record Run(int chains, int draws, int warmup, int thin) {
  /** The sampler thins as much as convergence needs, and lengthens warm-up in proportion. */
  public static final int AS_NEEDED = 0;

  /** The cap on such a run, with its warm-up, in passes for each draw kept. */
  private static final double MOST_PASSES = 150;

  /** The R-hat and effective sample size that Vehtari and others (2021) ask for. */
  private static final double RHAT = 1.01;

  private static final double EFFECTIVE_DRAWS = 400;

  /** A run of fewer draws than the default's is held to less, in proportion. */
  private static final double USUAL_DRAWS = 8000;

  /** The largest of many R-hats passes only with this many times those effective draws. */
  private static final double MARGIN = 2.5;

  /** Whether the thinning is the sampler's to choose. */
  public boolean choosesLength() {
    return thin == AS_NEEDED;
  }

  /** For each chain. */
  double mostPasses() {
    return MOST_PASSES * draws;
  }

  private double strictness() {
    return Math.min(1, (double) chains * draws / USUAL_DRAWS);
  }

  /**
   * The thinning to use if an effective draw takes so many passes, and a chain has so many left.
   */
  int thinning(Plan plan, double price, double left) {
    double needed = MARGIN * EFFECTIVE_DRAWS * strictness() * price / chains;
    double affordable = Math.floor(left / (plan.passes * draws));
    return (int) Math.max(1, Math.min(Math.ceil(needed / (plan.passes * draws)), affordable));
  }

  /** Whether a sample stopped at the cap before it converged. */
  public boolean isCapped(Sample sample) {
    return choosesLength() && !hasConverged(sample);
  }

  boolean hasConverged(Sample sample) {
    return shortfall(sample) <= 1;
  }

  /** How many times as long the run would have to be to converge; at most 1 if it has. */
  double shortfall(Sample sample) {
    return shortfall(sample.convergence());
  }

  /** The same from R-hat and the bulk and tail effective sample sizes of each column. */
  public double shortfall(double[][] convergence) {
    double effective = Sample.leastEffectiveSize(convergence).orElse((double) chains * draws);
    double rhat = Arrays.stream(convergence[0]).filter(one -> one > 1).max().orElse(1);
    return strictness() * Math.max(EFFECTIVE_DRAWS / effective, (rhat - 1) / (RHAT - 1));
  }
}
