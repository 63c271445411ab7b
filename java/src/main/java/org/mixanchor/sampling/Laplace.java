package org.mixanchor.sampling;

import java.util.Optional;
import org.mixanchor.data.Blocks;
import org.mixanchor.estimation.Problem;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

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
    Layout layout = problem.layout();
    int size = layout.dimension();
    if (size > MOST_PARAMETERS || (layout.classes() == 1 && problem.model().isConjugate())) {
      return Optional.empty();
    }
    Marginal marginal = new Marginal(problem, blocks, team);
    double[] centre = mode.toVector();
    marginal.logDensity(centre, layout.identity());
    double[] slope = marginal.gradient();
    Cholesky precision = new Cholesky(size);
    for (int a = 0; a < size; a++) {
      double[] nudged = centre.clone();
      nudged[a] += NUDGE;
      marginal.logDensity(nudged, layout.identity());
      double[] there = marginal.gradient();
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
}
