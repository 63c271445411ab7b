package org.mixanchor.relabel;

/**
 * When an iterative method stops.
 *
 * @param threshold a change no larger than this counts as convergence
 * @param maxIterations the most iterations to run
 */
public record Stopping(double threshold, int maxIterations) {
  /** The defaults of the label.switching package. */
  public static final Stopping DEFAULT = new Stopping(1e-6, 100);

  public Stopping {
    if (!(threshold >= 0 && Double.isFinite(threshold))) {
      throw new IllegalArgumentException(
          "The threshold must be finite and at least 0, not " + threshold + ".");
    }
    if (maxIterations < 1) {
      throw new IllegalArgumentException(
          "The iteration limit must be at least 1, not " + maxIterations + ".");
    }
  }
}
