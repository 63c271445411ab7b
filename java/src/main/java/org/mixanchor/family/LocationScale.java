package org.mixanchor.family;

/** Symmetric errors about the linear predictor, whose first dispersion is their log precision. */
interface LocationScale extends Family {
  /** The distribution of an error times the root of its precision. */
  interface StandardError {
    double logDensity(double z);

    /** Minus the derivative of the log density. */
    double decay(double z);

    /** log P(Z > z), accurate however far out z is. */
    double logUpperTail(double z);

    /** The density over the upper tail, whose log is given. */
    default double hazard(double z, double logUpperTail) {
      return Math.exp(logDensity(z) - logUpperTail);
    }

    /** The integral of the upper tail from one point to another, which may be infinite. */
    double tailIntegral(double from, double to);
  }

  StandardError standardError(double[] dispersions);

  @Override
  default boolean allows(double y, double trials) {
    return true;
  }

  @Override
  default boolean hasMassAt(double y) {
    return false;
  }

  @Override
  default double empiricalEta(double y, double trials) {
    return y;
  }

  @Override
  default double leastPriorVariance() {
    return 0;
  }

  @Override
  default void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    // The link is the identity.
  }

  @Override
  default double variance(double mean, double[] dispersions) {
    return 1;
  }

  @Override
  default boolean isEquivariant() {
    return true;
  }

  @Override
  default boolean hasLinearMean() {
    return true;
  }

  @Override
  default Family censored(double lower, double upper) {
    return new Censored(this, lower, upper);
  }
}
