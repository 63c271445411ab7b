package org.mixanchor.model;

import org.mixanchor.numeric.RandomStream;

/** The distribution of a response given its linear predictor, eta, for a block at a time. */
public interface Family {
  /** The family that R calls by this name. */
  static Family named(String name) {
    return switch (name) {
      case "gaussian" -> new Gaussian();
      case "binomial" -> new Binomial();
      case "poisson" -> new Poisson();
      default ->
          throw new IllegalArgumentException(
              "`family` must be gaussian, binomial or poisson, not \"" + name + "\".");
    };
  }

  /** Whether it has a variance and an exactly quadratic log likelihood, and so is conjugate. */
  default boolean isNormal() {
    return false;
  }

  /** Whether this response is possible. */
  boolean allows(double y, double trials);

  /** The part of the log density that no parameter affects. */
  double logConstant(double y, double trials);

  /** A finite linear predictor that suits this one response, to start from. */
  double empiricalEta(double y, double trials);

  /** The default prior variance of a standardised coefficient, given empirical eta's scatter. */
  double defaultVariance(double scatter);

  /** out = log density + shift. */
  void logDensity(Block block, double[] eta, double precision, double shift, double[] out);

  /**
   * The log likelihood to second order about eta: each row's curvature, its working response (score
   * + curvature · eta) and its value. A normal family gives 1, y and y² whatever eta is.
   */
  void expand(Block block, double[] eta, double[] curvature, double[] working, double[] value);

  /** The inverse link. */
  double mean(double eta);

  /** A new response. */
  double draw(double eta, double precision, double trials, RandomStream random);
}
