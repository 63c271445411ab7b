package org.mixanchor.twostep;

import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.RandomStream;

/**
 * The weights of one replicate of a Bayesian bootstrap.
 *
 * @param gamma from a shape to a gamma variate
 */
record BayesianBootstrap(DoubleUnaryOperator gamma) {
  /** Every variate at its mean. */
  static final BayesianBootstrap CENTRE = new BayesianBootstrap(shape -> shape);

  static BayesianBootstrap of(RandomStream random) {
    return new BayesianBootstrap(
        shape -> shape == 1 ? -Math.log(1 - random.uniform()) : Math.exp(random.logGamma(shape)));
  }

  /** The total weight of so many copies of a unit. */
  double weight(double copies) {
    return gamma.applyAsDouble(copies);
  }
}
