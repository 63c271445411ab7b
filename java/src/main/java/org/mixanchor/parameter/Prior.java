package org.mixanchor.parameter;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.Quadratic;

/**
 * A prior that treats all components alike, so that only the anchors tell them apart.
 *
 * @param coefficients of each component
 * @param precision of each distinct precision
 * @param dispersions the log density of each other dispersion, on its unconstrained scale
 * @param concentration the Dirichlet parameter of constant weights
 * @param contrasts the normal prior of the concomitant contrasts
 * @param leastCurvature added to a dispersion's curvature, to bound a Newton step in a flat tail
 */
public record Prior(
    CoefficientPrior coefficients,
    PrecisionPrior precision,
    List<DoubleUnaryOperator> dispersions,
    double concentration,
    Quadratic contrasts,
    double leastCurvature) {
  /** Flat but for a trace of ridge, so that the mode is the maximum of the likelihood. */
  public static Prior flat(Layout layout) {
    return new Prior(
        new CoefficientPrior(ridge(layout.columns()), new Quadratic(0), 0, 1),
        new PrecisionPrior(1, 1e-12, Double.POSITIVE_INFINITY),
        Collections.nCopies(layout.dispersions().size(), unused -> 0),
        1,
        ridge((layout.classes() - 1) * layout.concomitants()),
        1e-9);
  }

  private static Quadratic ridge(int size) {
    Quadratic ridge = new Quadratic(size);
    for (int a = 0; a < size; a++) {
      ridge.curvature[a][a] = 1e-8;
    }
    return ridge;
  }

  /**
   * The log density up to a constant: of the precisions and weights as they stand, or of the
   * unconstrained vector, whose Jacobian adds one to each exponent.
   */
  public double logDensity(Parameters at, boolean unconstrained) {
    double lost = unconstrained ? 0 : 1;
    double total = precision.logDensity(at, lost);
    for (double[] component : at.coefficients) {
      total += coefficients.logDensity(component);
    }
    for (int d = 0; d < dispersions.size(); d++) {
      for (int j = 0; j < at.layout.distinct(d); j++) {
        total += dispersions.get(d).applyAsDouble(at.dispersions[j][d]);
      }
    }
    if (at.layout.concomitants() > 0) {
      return total - contrasts.squares(at.contrasts()) / 2;
    }
    for (double[] logit : at.logits) {
      total += (concentration - lost) * logit[0];
    }
    return total;
  }
}
