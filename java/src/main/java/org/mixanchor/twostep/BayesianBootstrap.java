package org.mixanchor.twostep;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.RandomStream;

/**
 * What differs between the replicates of a Bayesian bootstrap: the weights, and the centre of any
 * normal prior. With a fixed centre, the spread would vanish where the prior alone decides.
 *
 * @param gamma from a shape to a gamma variate
 * @param normal a standard normal variate
 */
record BayesianBootstrap(DoubleUnaryOperator gamma, DoubleSupplier normal) {
  /** Every variate at its mean. */
  static final BayesianBootstrap CENTRE = new BayesianBootstrap(shape -> shape, () -> 0);

  static BayesianBootstrap of(RandomStream random) {
    return new BayesianBootstrap(
        shape -> shape == 1 ? -Math.log(1 - random.uniform()) : Math.exp(random.logGamma(shape)),
        random::normal);
  }

  /** The total weight of so many copies of a unit. */
  double weight(double copies) {
    return gamma.applyAsDouble(copies);
  }
}
