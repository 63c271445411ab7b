package org.mixanchor.estimation;

import java.util.Arrays;
import org.mixanchor.model.Basis;
import org.mixanchor.model.Scaling;
import org.mixanchor.model.Shape;
import org.mixanchor.numeric.Kernels;

/**
 * A default prior covariance of standard coefficients: diag(variance) + extra · mm′, where m gives
 * the height of a line at the mean predictor.
 *
 * @param variance of each coefficient, equal wherever m is not zero
 * @param extra what the height has beyond that
 * @param level m
 */
record Spread(double[] variance, double extra, double[] level) {
  /** The variances of a line's height and of its tilts, as shares of {@link Scaling#reach}. */
  private static final double HEIGHT = 0.6;

  private static final double TILT = 0.15;

  static Spread even(int size, double variance) {
    double[] all = new double[size];
    Arrays.fill(all, variance);
    return new Spread(all, 0, new double[size]);
  }

  /**
   * Normal components are drawn toward one regression's line, since the rows' distance from it
   * bounds how far they can lie. All else gets a wide prior.
   */
  static Spread aboutPooled(Shape shape, Scaling scaling) {
    Spread wide = even(shape.columns(), shape.family().defaultVariance(scaling.scatter()));
    if (!shape.family().isNormal() || shape.k() == 1) {
      return wide;
    }
    for (int a = 0; a < shape.p(); a++) {
      wide.variance[a] = TILT * scaling.reach();
      wide.level[a] = scaling.predictors().mean(a);
    }
    return new Spread(wide.variance, (HEIGHT - TILT) * scaling.reach(), wide.level);
  }

  /** About a mean of the user's, the prior must be wide enough to reach the data's line. */
  static Spread about(double[] centre, double[] pooled, Shape shape, Scaling scaling) {
    double variance = shape.family().defaultVariance(scaling.scatter());
    for (int a = 0; a < centre.length; a++) {
      variance += (centre[a] - pooled[a]) * (centre[a] - pooled[a]);
    }
    return even(centre.length, variance);
  }

  /** An entry of the inverse, by the Sherman-Morrison formula. */
  double precision(int a, int b) {
    double along = variance[a] + extra * Kernels.dot(level, level, level.length);
    return ((a == b ? 1 : 0) - extra * level[a] * level[b] / along) / variance[a];
  }

  /** The variance of each coefficient on the user's scale. */
  double[] marginal(Basis basis, double unit) {
    double[][] inverse = basis.inverse();
    double[] height = level.clone();
    basis.toOriginal(height);
    double[] marginal = new double[height.length];
    for (int a = 0; a < marginal.length; a++) {
      marginal[a] = extra * height[a] * height[a];
      for (int c = 0; c < inverse.length; c++) {
        marginal[a] += variance[c] * inverse[c][a] * inverse[c][a];
      }
      marginal[a] *= unit * unit;
    }
    return marginal;
  }
}
