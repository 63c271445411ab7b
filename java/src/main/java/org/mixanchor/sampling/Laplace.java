package org.mixanchor.sampling;

import java.util.Optional;
import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * A multivariate t approximation about one mode of the posterior, with the allocation summed out.
 *
 * @param mode as EM found it
 * @param centre in the coordinates of {@link Parameters#toVector}
 * @param precision the posterior's curvature, factored
 * @param degrees of freedom
 * @param skew the distance from the mode to the mean, in standard deviations
 * @param logPeak the t's log density at its centre, up to a constant of the dimension
 * @param logMass the mode's, by Laplace's method, up to a constant
 * @param logLikelihood at the mode
 */
record Laplace(
    Parameters mode,
    double[] centre,
    Cholesky precision,
    double degrees,
    double skew,
    double logPeak,
    double logMass,
    double logLikelihood) {
  private static final double LEAST_DEGREES = 4;

  /** A longer Newton step, squared and in standard deviations, shows that the fit is poor. */
  private static final double LONGEST_STEP = 9;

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
    double height = marginal.logDensity(centre, layout.identity());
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
    precision.solveLower(slope);
    double step = Kernels.dot(slope, slope, size);
    precision.solveUpper(slope);
    double length = Math.min(1, Math.sqrt(LONGEST_STEP / step));
    Kernels.addScaled(slope, length, centre, size);
    double skew = moveToMean(centre, precision, marginal, layout.identity());
    double logMass = height + Math.min(step, LONGEST_STEP) / 2 - precision.logDeterminant();
    double degrees = degrees(mode, problem);
    double logPeak =
        precision.logDeterminant()
            + LogGamma.value((degrees + size) / 2)
            - LogGamma.value(degrees / 2)
            - size * Math.log(degrees) / 2;
    return Double.isFinite(logMass)
        ? Optional.of(
            new Laplace(
                mode,
                centre,
                precision,
                degrees,
                skew,
                logPeak,
                logMass,
                height - problem.prior().logDensity(mode, true)))
        : Optional.empty();
  }

  /**
   * Moves the centre from the mode to about the mean, where the gradient averages zero, and returns
   * the distance. Second differences along each axis give that average. A shift too long to trust
   * is not made.
   */
  private static double moveToMean(
      double[] centre, Cholesky precision, Marginal marginal, int[] labelling) {
    int size = centre.length;
    double[] shift = new double[size];
    marginal.logDensity(centre, labelling);
    Kernels.scale(marginal.gradient(), 1 - size, shift, size);
    for (int a = 0; a < 2 * size; a++) {
      double[] point = new double[size];
      point[a / 2] = a % 2 == 0 ? 1 : -1;
      precision.solveUpper(point);
      Kernels.add(point, centre, point, size);
      marginal.logDensity(point, labelling);
      Kernels.addScaled(marginal.gradient(), 0.5, shift, size);
    }
    precision.solveLower(shift);
    double squares = Kernels.dot(shift, shift, size);
    precision.solveUpper(shift);
    if (squares < LONGEST_STEP) {
      Kernels.add(centre, shift, centre, size);
    }
    return Math.sqrt(squares);
  }

  /** A regression's posterior is a t on about its rows; overlap leaves the smallest fewer still. */
  private static double degrees(Parameters mode, Problem problem) {
    double share = 1.0 / mode.layout.classes();
    for (int j = 0; mode.layout.concomitants() == 0 && j < mode.layout.classes(); j++) {
      share = Math.min(share, Math.exp(mode.logits[j][0]));
    }
    return Math.max(LEAST_DEGREES, share * problem.scaling().predictors().totalWeight() / 2);
  }

  /** A point's distances from the centre, in uncorrelated standard deviations. */
  double[] standardise(double[] vector) {
    double[] z = vector.clone();
    Kernels.addScaled(centre, -1, z, z.length);
    precision.multiplyUpper(z);
    return z;
  }

  /** The inverse, in place. */
  void restore(double[] z) {
    precision.solveUpper(z);
    Kernels.add(z, centre, z, z.length);
  }

  /** At a point whose standardised distances have this sum of squares. */
  double logDensity(double squares) {
    return logPeak - (degrees + centre.length) / 2 * Math.log1p(squares / degrees);
  }
}
