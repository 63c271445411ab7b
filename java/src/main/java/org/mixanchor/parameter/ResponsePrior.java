package org.mixanchor.parameter;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.Quadratic;

/**
 * The prior of one response's parameters.
 *
 * @param coefficients of each component
 * @param precision of each distinct precision
 * @param dispersions the log density of each other dispersion, on its unconstrained scale
 * @param leastCurvature added to a dispersion's curvature, to bound a Newton step in a flat tail
 */
public record ResponsePrior(
    CoefficientPrior coefficients,
    PrecisionPrior precision,
    List<DoubleUnaryOperator> dispersions,
    double leastCurvature) {

  static ResponsePrior flat(ResponseLayout layout) {
    return new ResponsePrior(
        new CoefficientPrior(Prior.ridge(layout.columns()), new Quadratic(0), 0, 1),
        new PrecisionPrior(1, 1e-12, Double.POSITIVE_INFINITY),
        Collections.nCopies(layout.dispersions().size(), unused -> 0),
        1e-9);
  }

  /** For {@code lost}, see {@link PrecisionPrior#logDensity}. */
  double logDensity(ResponseParameters at, double lost) {
    double total = precision.logDensity(at, lost);
    for (double[] component : at.coefficients) {
      total += coefficients.logDensity(component);
    }
    for (int d = 0; d < dispersions.size(); d++) {
      for (int j = 0; j < at.layout.distinct(d); j++) {
        total += dispersions.get(d).applyAsDouble(at.dispersions[j][d]);
      }
    }
    return total;
  }
}
