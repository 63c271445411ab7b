package org.mixanchor.family;

import java.util.Arrays;
import org.mixanchor.numeric.Elementary;

/**
 * F(y) = log Γ(y + shape) − log Γ(shape) − y log shape, for counts y. As the sum of log(1 +
 * m/shape) over m below y it keeps its digits at the Poisson limit. Small counts read a table of
 * those sums, and Stirling's series carries on from its end.
 */
final class RisingFactorial {
  private static final int LONGEST_TABLE = 128;

  private final double shape;
  private final int end;

  RisingFactorial(double shape, double largestCount) {
    this.shape = shape;
    end = (int) Math.min(largestCount, LONGEST_TABLE);
  }

  /** out = F(y). */
  void logs(double[] y, double[] out, int n) {
    double[] table = new double[end + 1];
    double[] ratio = new double[end];
    Arrays.setAll(ratio, m -> m / shape);
    double[] terms = new double[end];
    Elementary.log1p(ratio, terms, new double[end], end);
    for (int m = 0; m < end; m++) {
      table[m + 1] = table[m] + terms[m];
    }
    if (end < LONGEST_TABLE) {
      for (int i = 0; i < n; i++) {
        out[i] = table[(int) y[i]];
      }
      return;
    }
    double joint = table[end] - stirling(end);
    for (int i = 0; i < n; i++) {
      out[i] = y[i] <= end ? table[(int) y[i]] : joint + stirling(y[i]);
    }
  }

  /** F's derivative in log shape, and minus its second. */
  void derivatives(double[] y, double[] slope, double[] curvature, int n) {
    double[] slopes = new double[end + 1];
    double[] curvatures = new double[end + 1];
    for (int m = 0; m < end; m++) {
      double part = m / (m + shape);
      slopes[m + 1] = slopes[m] - part;
      curvatures[m + 1] = curvatures[m] - part * (1 - part);
    }
    double slopeJoint = end < LONGEST_TABLE ? 0 : slopes[end] - stirlingSlope(end);
    double curvatureJoint = end < LONGEST_TABLE ? 0 : curvatures[end] - stirlingCurvature(end);
    for (int i = 0; i < n; i++) {
      boolean listed = y[i] <= end;
      slope[i] = listed ? slopes[(int) y[i]] : slopeJoint + stirlingSlope(y[i]);
      curvature[i] = listed ? curvatures[(int) y[i]] : curvatureJoint + stirlingCurvature(y[i]);
    }
  }

  /** F, but for terms without y. */
  private double stirling(double y) {
    double a = y + shape;
    return (a - 0.5) * logRatio(y) - y + (1.0 / 12 - 1 / (360 * a * a)) / a;
  }

  private double stirlingSlope(double y) {
    double a = y + shape;
    return shape * (logRatio(y) - 1 / (12 * a * a)) - y + y / (2 * a);
  }

  private double stirlingCurvature(double y) {
    double a = y + shape;
    return shape * (y / a - logRatio(y) + y / (2 * a * a) + (1 - 2 * shape / a) / (12 * a * a));
  }

  /** log(1 + y/shape), with the rounding of the sum put back. */
  private double logRatio(double y) {
    double sum = 1 + y / shape;
    return Math.log(sum) + (y / shape - (sum - 1)) / sum;
  }
}
