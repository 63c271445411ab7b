package org.mixanchor.family;

import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal distribution. */
final class StandardNormal implements LocationScale.StandardError {
  static final double LOG_PEAK = -Math.log(2 * Math.PI) / 2;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  @Override
  public double logDensity(double z) {
    return LOG_PEAK - z * z / 2;
  }

  @Override
  public double decay(double z) {
    return z;
  }

  @Override
  public double logUpperTail(double z) {
    return NormalTail.log(z);
  }

  @Override
  public double hazard(double z, double logUpperTail) {
    return NormalTail.hazard(z);
  }

  @Override
  public double tailIntegral(double from, double to) {
    return excess(from) - excess(to);
  }

  /** E max(Z − z, 0). */
  private double excess(double z) {
    return Double.isInfinite(z) ? 0 : Math.exp(logDensity(z)) - z * Erfc.value(ROOT_HALF * z) / 2;
  }
}
