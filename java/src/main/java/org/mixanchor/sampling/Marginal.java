package org.mixanchor.sampling;

import org.mixanchor.estimation.AnchorStep;
import org.mixanchor.estimation.Expectation;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;

/**
 * The log posterior with the allocation summed out, and its gradient, in the coordinates of {@link
 * Parameters#toVector}.
 */
final class Marginal {
  private final Shape shape;
  private final Prior prior;
  private final Expectation expectation;
  private final Parameters at;

  Marginal(Problem problem, Blocks blocks, Team team) {
    shape = problem.shape();
    prior = problem.prior();
    expectation = new Expectation(problem, blocks, AnchorStep.NONE, team);
    at = new Parameters(shape);
  }

  /** Takes one pass over the rows, with anchor set j in component {@code home[j]}. */
  double logDensity(double[] vector, int[] home) {
    at.setVector(vector);
    return expectation.run(at, home) + prior.logDensity(at, true);
  }

  /**
   * The gradient where the density was last taken. By Fisher's identity it is that of the expected
   * complete log posterior.
   */
  double[] gradient() {
    Sums sums = expectation.sums();
    double[] gradient = new double[shape.dimension()];
    for (int j = 0; j < shape.k(); j++) {
      for (int a = 0; a < shape.columns(); a++) {
        gradient[(a < shape.p() ? j : shape.k() - 1) * shape.p() + a] +=
            at.precision[j] * sums.components[j].slope(a, at.coefficients[j])
                + prior.coefficients().slope(a, at.coefficients[j]);
      }
    }
    int next = shape.k() * shape.p() + shape.shared();
    for (int v = 0; v < shape.variances(); v++) {
      gradient[next++] =
          sums.precisionShape(v, prior) - at.precision[v] * sums.precisionRate(v, at, prior);
    }
    double[] contrasts = at.contrasts();
    double total = Kernels.sum(sums.units, shape.k()) + shape.k() * prior.concentration();
    for (int c = 0; c < contrasts.length; c++) {
      gradient[next++] =
          shape.concomitants() > 0
              ? sums.contrasts.slope(c, contrasts) + prior.contrasts().slope(c, contrasts)
              : sums.units[c + 1] + prior.concentration() - total * Math.exp(at.mixing[c + 1][0]);
    }
    return gradient;
  }
}
