package org.mixanchor.approximation;

import java.util.Arrays;
import java.util.Optional;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/**
 * Laplace's approximation about one mode of the posterior, with the allocation summed out.
 *
 * @param mode as EM found it
 * @param shape a t with the posterior's curvature there
 * @param logMass the mode's, up to a constant
 * @param logLikelihood at the mode
 */
record Laplace(Parameters mode, ProductT shape, double logMass, double logLikelihood) {
  /** A longer Newton step, squared and in standard deviations, shows that the fit is poor. */
  private static final double LONGEST_STEP = 9;

  /** The first ridge for a curvature that is not positive: that of a standard deviation of 3. */
  private static final double LEAST_RIDGE = 0.1;

  private static final double LEAST_DEGREES = 4;

  /** From differences of the gradient, at a pass for each parameter. */
  static Laplace at(Parameters mode, Problem problem, MarginalPosterior posterior) {
    int[] labelling = problem.layout().identity();
    double[] centre = mode.toVector();
    int size = centre.length;
    double[] slope = new double[size];
    double height = posterior.logDensity(centre, labelling, slope);
    double[][] curvature = Metric.triangle(problem.layout());
    for (int a = 0; a < size; a++) {
      int width = curvature[a].length;
      System.arraycopy(
          posterior.curvatureRow(centre, slope, a), a + 1 - width, curvature[a], 0, width);
    }
    Metric metric = withRidge(curvature);
    // EM's mode lacks the Jacobian of these coordinates; one Newton step makes up for it.
    metric.solveLower(slope);
    double step = Kernels.dot(slope, slope, size);
    metric.solveUpper(slope);
    if (step < Double.POSITIVE_INFINITY) {
      Kernels.addScaled(slope, Math.min(1, Math.sqrt(LONGEST_STEP / step)), centre, size);
    }
    return new Laplace(
        mode,
        ProductT.of(problem.layout(), centre, metric, degrees(mode, problem)),
        height + (step < LONGEST_STEP ? step : LONGEST_STEP) / 2 - metric.logDeterminant(),
        height - problem.prior().logDensity(mode, true));
  }

  /** A point's distances in the mode's own metric, whatever the labels. */
  double[] distances(Parameters at) {
    return shape.standardise(Matching.aligned(mode, at).toVector());
  }

  double squaredDistance(Parameters at) {
    double[] z = distances(at);
    return Kernels.dot(z, z, z.length);
  }

  /** On a ridge or at a boundary the curvature may not be positive; its diagonal is then raised. */
  private static Metric withRidge(double[][] curvature) {
    Optional<Metric> metric = Metric.of(curvature);
    for (double ridge = LEAST_RIDGE; metric.isEmpty(); ridge *= 2) {
      if (Double.isInfinite(ridge)) {
        throw new IllegalArgumentException(
            "The posterior has no curvature at its mode. Check the prior, and the data's scale.");
      }
      for (double[] row : curvature) {
        row[row.length - 1] += ridge;
      }
      metric = Metric.of(curvature);
    }
    return metric.get();
  }

  /** A regression's posterior is a t on about its rows; overlap leaves the smallest fewer still. */
  private static double degrees(Parameters mode, Problem problem) {
    double share =
        mode.layout.concomitants() > 0
            ? 1.0 / mode.layout.classes()
            : Math.exp(Arrays.stream(mode.logits).mapToDouble(at -> at[0]).min().orElseThrow());
    double rows =
        problem.scaling().responses().stream()
            .mapToDouble(one -> one.predictors().totalWeight())
            .min()
            .orElseThrow();
    return Math.max(LEAST_DEGREES, share * rows / 2);
  }
}
