package org.mixanchor.sampling;

import java.util.Optional;
import org.mixanchor.estimation.AnchorStep;
import org.mixanchor.estimation.Expectation;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;

/**
 * The normal approximation to the posterior with the allocation summed out.
 *
 * @param centre in the coordinates of {@link Parameters#toVector}
 * @param precision factored
 */
record Laplace(double[] centre, Cholesky precision) {
  /** The fit costs a pass a parameter, and in more dimensions its proposals are seldom taken. */
  private static final int MOST_PARAMETERS = 150;

  private static final double NUDGE = 1e-6;

  /** The approximation about a mode, from differences of the gradient, if it is worth having. */
  static Optional<Laplace> at(Parameters mode, Problem problem, Blocks blocks, Team team) {
    Shape shape = problem.shape();
    int size = shape.dimension();
    if (size > MOST_PARAMETERS || (shape.k() == 1 && shape.family().isNormal())) {
      return Optional.empty();
    }
    Expectation expectation = new Expectation(problem, blocks, AnchorStep.NONE, team);
    double[] centre = mode.toVector();
    double[] slope = gradient(centre, problem, expectation);
    Cholesky precision = new Cholesky(size);
    for (int a = 0; a < size; a++) {
      double[] nudged = centre.clone();
      nudged[a] += NUDGE;
      double[] there = gradient(nudged, problem, expectation);
      for (int b = 0; b <= a; b++) {
        precision.lower()[a][b] = (slope[b] - there[b]) / NUDGE;
      }
    }
    if (!precision.factor()) {
      return Optional.empty();
    }
    // EM's mode lacks the Jacobian of these coordinates; one Newton step makes up for it.
    precision.solve(slope);
    Kernels.add(centre, slope, centre, size);
    return Optional.of(new Laplace(centre, precision));
  }

  /** By Fisher's identity, the gradient is that of the expected complete log posterior. */
  private static double[] gradient(double[] vector, Problem problem, Expectation expectation) {
    Shape shape = problem.shape();
    Prior prior = problem.prior();
    Parameters at = new Parameters(shape);
    at.setVector(vector);
    expectation.run(at);
    Sums sums = expectation.sums();
    double[] gradient = new double[vector.length];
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
