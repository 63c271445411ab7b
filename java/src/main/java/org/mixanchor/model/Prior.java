package org.mixanchor.model;

import org.mixanchor.numeric.Quadratic;

/**
 * A prior that treats all components alike, so that only the anchors tell them apart.
 *
 * @param coefficients the normal prior of one component's coefficients. Each component's carries
 *     1/k of the shared coefficients' precision, so that their sum counts it once.
 * @param shape the gamma shape of a precision
 * @param rate its rate
 * @param concentration the Dirichlet parameter of constant weights
 * @param contrasts the normal prior of the concomitant contrasts
 */
public record Prior(
    Quadratic coefficients, double shape, double rate, double concentration, Quadratic contrasts) {

  /** Flat but for a trace of ridge, so that the mode is the maximum of the likelihood. */
  public static Prior flat(Shape shape) {
    int contrasts = (shape.k() - 1) * shape.concomitants();
    return new Prior(ridge(shape.columns()), 1, 1e-12, 1, ridge(contrasts));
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
    double total = 0;
    for (double[] component : at.coefficients) {
      total -= coefficients.squares(component) / 2;
    }
    for (int v = 0; v < at.shape.variances(); v++) {
      total += (shape - lost) * Math.log(at.precision[v]) - rate * at.precision[v];
    }
    if (at.shape.concomitants() > 0) {
      return total - contrasts.squares(at.contrasts()) / 2;
    }
    for (double[] component : at.mixing) {
      total += (concentration - lost) * component[0];
    }
    return total;
  }
}
