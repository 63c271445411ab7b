package org.mixanchor.parameter;

import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.Quadratic;

/**
 * The prior of one component's coefficients: normal in some directions, and multivariate t in the
 * rest. The t is a normal whose precision is multiplied by a gamma variable of the component's own.
 *
 * @param normal the form of the normal directions. Each component's carries 1/k of the shared
 *     coefficients' precision, so that their sum counts it once.
 * @param student the form of the others
 * @param rank how many those are
 * @param degrees their degrees of freedom
 */
public record CoefficientPrior(Quadratic normal, Quadratic student, int rank, double degrees) {
  /** Up to a constant. */
  public double logDensity(double[] coefficients) {
    double tails =
        rank == 0 ? 0 : (degrees + rank) * Math.log(1 + student.squares(coefficients) / degrees);
    return -(normal.squares(coefficients) + tails) / 2;
  }

  /** The gamma variable given the coefficients; see {@link PrecisionPrior#rateGiven}. */
  public double multiplierGiven(double[] coefficients, DoubleUnaryOperator gamma) {
    return rank == 0
        ? 0
        : 2 * gamma.applyAsDouble((degrees + rank) / 2) / (degrees + student.squares(coefficients));
  }
}
