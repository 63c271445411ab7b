package org.mixanchor.numeric;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A rule for the integral over the real line of a function that is near a standard normal density.
 *
 * @param points in order
 * @param logWeights of the function's values there, over √(2π)
 */
public record NormalRule(double[] points, double[] logWeights) {
  /** On few points Gauss-Hermite's rule is the more accurate. */
  private static final int MOST_HERMITE = 11;

  /**
   * The points lie evenly within about this distance of zero, and then ever farther apart. It is
   * near the best for binary rows whose random intercept has a deviation between 4 and 15.
   */
  private static final double EVEN = 1.3;

  /** On so many points. */
  public static NormalRule of(int n) {
    return n <= MOST_HERMITE ? hermite(n) : stretched(n);
  }

  private static NormalRule hermite(int n) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(n);
    double[] points = new double[n];
    double[] logWeights = new double[n];
    Arrays.setAll(points, i -> Math.sqrt(2) * rule.getPoint(i));
    Arrays.setAll(
        logWeights,
        i -> Math.log(rule.getWeight(i) / Math.sqrt(Math.PI)) + points[i] * points[i] / 2);
    return new NormalRule(points, logWeights);
  }

  /**
   * The trapezoidal rule in t, with x = c sinh(t/c). A subject whose rows are all zero has a cliff
   * near its mode and a long tail, for which Gauss-Hermite's rule needs several times the points.
   */
  private static NormalRule stretched(int n) {
    double reach = 2 * Math.sqrt(n) / EVEN;
    double step = 2 * Math.log(reach + Math.hypot(1, reach)) / (n - 1);
    double[] points = new double[n];
    double[] logWeights = new double[n];
    Arrays.setAll(points, i -> EVEN * Math.sinh(step * (i - (n - 1) / 2.0)));
    Arrays.setAll(
        logWeights, i -> Math.log(step * Math.hypot(EVEN, points[i]) / Math.sqrt(2 * Math.PI)));
    return new NormalRule(points, logWeights);
  }

  /** The distance between the points near zero. */
  public double spacing() {
    return points[points.length / 2] - points[points.length / 2 - 1];
  }
}
