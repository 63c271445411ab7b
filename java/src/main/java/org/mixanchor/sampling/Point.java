package org.mixanchor.sampling;

import org.mixanchor.approximation.Approximation;

/**
 * A value of the parameters, and the densities there.
 *
 * @param vector the unconstrained parameters
 * @param logDensity of the posterior, with the allocation summed out
 * @param gradient of that, or empty if it was not taken
 * @param approximate the approximation there
 */
record Point(
    double[] vector, double logDensity, double[] gradient, Approximation.Value approximate) {
  /** The log of the posterior over its approximation, which decides every Metropolis test. */
  double logWeight() {
    return logDensity - approximate.logDensity();
  }
}
