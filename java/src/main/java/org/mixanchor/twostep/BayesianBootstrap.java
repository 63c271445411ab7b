package org.mixanchor.twostep;

import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.RandomStream;

/**
 * The weights of one replicate of a Bayesian bootstrap.
 *
 * @param gamma from a shape to a gamma variate
 * @param given the units' weights, where a survey design sets them; else empty
 */
record BayesianBootstrap(DoubleUnaryOperator gamma, double[] given) {
  /** Every variate at its mean. */
  static final BayesianBootstrap CENTRE = new BayesianBootstrap(shape -> shape, new double[0]);

  static BayesianBootstrap of(RandomStream random, double[] given) {
    return new BayesianBootstrap(
        shape -> shape == 1 ? -Math.log(1 - random.uniform()) : Math.exp(random.logGamma(shape)),
        given);
  }

  /** That of the analysis's unit i, which has so many copies. */
  double weight(int i, double copies) {
    return given.length > 0 ? given[i] : weight(copies);
  }

  /** The total weight of so many copies of a unit. */
  double weight(double copies) {
    return gamma.applyAsDouble(copies);
  }
}
