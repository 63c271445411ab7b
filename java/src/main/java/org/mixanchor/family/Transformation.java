package org.mixanchor.family;

import java.util.List;
import org.mixanchor.parameter.ParameterBlock;

/**
 * A rising function h of a response, after which the response is normal. It is the same in every
 * class, and is a fixed part plus any estimated terms: h(y) = h₀(y) + Σ (wₘ − 1) Dₘ(y). The terms
 * multiply the slope of h₀ by Σ wₘ Bₘ(y), where the Bₘ are not negative and sum to one.
 */
public interface Transformation {
  /** h⁻¹ for one set of parameters, on the user's scale. One instance serves one thread. */
  interface Inverse {
    /** Takes the parameters from these dispersions, from a position on. */
    default void moveTo(double[] dispersions, int from) {}

    double of(double transformed);

    /** The expected response, when h(y) is normal with this mean and standard deviation. */
    double expected(double mean, double deviation);
  }

  /** h₀. It must be finite at zero too, which a class of structural zeros may hold. */
  double fixed(double y);

  /** The log of its slope, likewise. */
  double logFixedSlope(double y);

  Inverse newInverse();

  /** The parameters of the estimated terms. */
  default List<ParameterBlock> blocks() {
    return List.of();
  }

  /** The number of those terms. */
  default int terms() {
    return 0;
  }

  /** Each Dₘ, of these responses. */
  default double[][] values(double[] y) {
    return new double[0][];
  }

  /** Each Bₘ. */
  default double[][] slopes(double[] y) {
    return new double[0][];
  }

  /** The wₘ, from the parameters that start at a position among the dispersions. */
  default double[] coefficients(double[] dispersions, int from) {
    return new double[0];
  }

  /** For each parameter, the derivative of each log wₘ. */
  default double[][] logDerivatives(double[] coefficients) {
    return new double[0][];
  }
}
