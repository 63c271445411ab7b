package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.mixanchor.parameter.Draws;

/**
 * What the sampler returns.
 *
 * @param draws on the user's scale, chain after chain
 * @param convergence R-hat and the bulk and tail effective sample sizes of each column
 * @param plan of each iteration
 * @param thin the iterations for each draw kept
 * @param passes the work of all chains, with their warm-up
 */
public record Sample(Draws draws, double[][] convergence, Plan plan, int thin, double passes) {
  /** A constant column has none, nor has any in a very short run. */
  static OptionalDouble leastEffectiveSize(double[][] convergence) {
    return DoubleStream.concat(Arrays.stream(convergence[1]), Arrays.stream(convergence[2]))
        .filter(Double::isFinite)
        .min();
  }

  double leastEffectiveSize() {
    return leastEffectiveSize(convergence).orElse(draws.count());
  }

  /** The passes that an effective draw of the slowest column took. */
  double price() {
    return plan.passes * thin * draws.count() / leastEffectiveSize();
  }
}
