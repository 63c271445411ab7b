package org.mixanchor.family;

import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/**
 * One thread's workspace for the probability that a symmetric error lies in an interval.
 *
 * <p>Each interval is reflected, if need be, to (near, far) with near + far ≥ 0. Its probability is
 * then S(near) (1 − ratio), where S is the upper tail and ratio = S(far)/S(near), which loses no
 * digits however far out it lies.
 */
final class Intervals {
  /** A smaller ratio is lost in the rounding of 1 − ratio. */
  private static final double LEAST_LOG_RATIO = -32;

  private static final double GREATEST_LOG_RATIO = -1e-15;

  /** The ends, for the caller to fill. */
  final double[] near;

  final double[] far;

  /** −1 where the interval was reflected, and otherwise 1. */
  final double[] sign;

  /** After {@link #differentiate}: the density at each end, over the probability. */
  final double[] atNear;

  final double[] atFar;

  /** And minus the density's slope there, over the probability. */
  final double[] fallAtNear;

  final double[] fallAtFar;

  private final Link link;
  private final double[] logTail;

  /** ratio/(1 − ratio). */
  private final double[] odds;

  private final double[][] scratch;

  Intervals(Link link, int capacity) {
    this.link = link;
    near = new double[capacity];
    far = new double[capacity];
    sign = new double[capacity];
    atNear = new double[capacity];
    atFar = new double[capacity];
    fallAtNear = new double[capacity];
    fallAtFar = new double[capacity];
    logTail = new double[capacity];
    odds = new double[capacity];
    scratch = new double[3][capacity];
  }

  /**
   * out = shift + the log probability. {@code bounded} is 0 where the far end is infinite, else 1.
   */
  void logProbability(double[] bounded, double shift, double[] out, int n) {
    link.logUpper(near, logTail, scratch, n);
    link.logUpper(far, out, scratch, n);
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(LEAST_LOG_RATIO, Math.min(out[i] - logTail[i], GREATEST_LOG_RATIO));
    }
    Elementary.exp(out, odds, n);
    for (int i = 0; i < n; i++) {
      odds[i] = bounded[i] * odds[i] / Math.max(1 - odds[i], -GREATEST_LOG_RATIO);
    }
    System.arraycopy(odds, 0, scratch[0], 0, n);
    Elementary.log1p(scratch[0], out, scratch[1], n);
    for (int i = 0; i < n; i++) {
      out[i] = shift + logTail[i] - out[i];
    }
  }

  /** After {@link #logProbability}. */
  void differentiate(int n) {
    link.hazardAndDecay(near, atNear, fallAtNear, n);
    link.hazardAndDecay(far, atFar, fallAtFar, n);
    Kernels.addProduct(atNear, odds, 1, atNear, n);
    Kernels.multiply(atFar, odds, atFar, n);
    Kernels.multiply(fallAtNear, atNear, fallAtNear, n);
    Kernels.multiply(fallAtFar, atFar, fallAtFar, n);
  }
}
