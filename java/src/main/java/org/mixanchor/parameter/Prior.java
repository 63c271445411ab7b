package org.mixanchor.parameter;

import java.util.List;
import org.mixanchor.numeric.Quadratic;

/**
 * A prior that treats all components alike, so that only the anchors and their terms tell them
 * apart. Where a component lacks a term, it is conditional on that coefficient's being zero.
 *
 * @param responses each one's, independent of the others'
 * @param concentration the Dirichlet parameter of constant weights
 * @param contrasts the normal prior of the concomitant contrasts
 */
public record Prior(List<ResponsePrior> responses, double concentration, Quadratic contrasts) {

  /** Flat but for a trace of ridge, so that the mode is the maximum of the likelihood. */
  public static Prior flat(Layout layout) {
    return new Prior(
        layout.responses().stream().map(ResponsePrior::flat).toList(),
        1,
        ridge((layout.classes() - 1) * layout.concomitants()));
  }

  static Quadratic ridge(int size) {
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
    for (int r = 0; r < at.responses.length; r++) {
      total += responses.get(r).logDensity(at.responses[r], lost);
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
