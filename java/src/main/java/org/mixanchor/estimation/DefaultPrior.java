package org.mixanchor.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mixanchor.model.Model;
import org.mixanchor.model.Scaling;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.PrecisionPrior;

/**
 * The defaults that fill in what a choice of prior leaves open.
 *
 * @param model the mixture
 * @param scaling of its data
 * @param pooled one regression's coefficients, on the standard scale
 */
record DefaultPrior(Model model, Scaling scaling, double[] pooled) {
  /** The variances of a line's height and of its slopes, as shares of the tail variance. */
  private static final double HEIGHT = 0.6;

  private static final double SLOPE = 0.15;

  /** A wide variance, as a multiple of one regression's residual variance. */
  private static final double WIDE = 4;

  private static final double COMMON_SHAPE = 1;

  /** Worth four rows: enough that a component gains nothing by shrinking onto a few. */
  private static final double OWN_SHAPE = 2;

  /** The guess at an error variance, as a share of one regression's. */
  private static final double ERROR_SHARE = 0.02;

  private static final double CONTRAST_VARIANCE = 4;

  /** The choice with every default written out. */
  PriorChoice resolve(PriorChoice choice) {
    double[] centre = pooled.clone();
    scaling.toOriginal(centre);
    double[] mean = choice.mean().length == 0 ? centre : choice.mean();
    int terms = model.layout().concomitants();
    double[][] contrastRoot = PriorCovariance.evenRoot(terms, CONTRAST_VARIANCE);
    return new PriorChoice(
        mean,
        covariance(choice, mean),
        precision(choice.precision()),
        constants(choice.constants()),
        choice.concentration(),
        choice
            .concomitantCovariance()
            .resolve(scaling.concomitants(), 1, contrastRoot, new double[terms]));
  }

  private PriorCovariance covariance(PriorChoice choice, double[] mean) {
    double[][] root = choice.mean().length == 0 ? rootAboutPooled() : rootAbout(mean);
    return choice
        .covariance()
        .resolve(scaling.predictors(), scaling.unit(), root, new double[root.length]);
  }

  private double wide() {
    return Math.max(WIDE * scaling.scatter(), model.family().leastPriorVariance());
  }

  /**
   * Lines on the response's own scale are drawn toward one regression's, since the rows' distance
   * from it bounds how far they can lie. All else gets a wide prior.
   */
  private double[][] rootAboutPooled() {
    double[][] root = PriorCovariance.evenRoot(pooled.length, wide());
    if (!model.family().isEquivariant() || model.k() == 1) {
      return root;
    }
    int p = model.layout().p();
    double[] height = new double[p];
    Arrays.setAll(height, scaling.predictors()::mean);
    double slope = Math.sqrt(SLOPE * scaling.tailVariance());
    double extra = (HEIGHT - SLOPE) * scaling.tailVariance();
    // (slope · I + c · hh′)² = slope² · I + extra · hh′.
    double c = extra / (slope + Math.sqrt(slope * slope + extra * Kernels.dot(height, height, p)));
    for (int a = 0; a < p; a++) {
      Kernels.scale(height, c * height[a], root[a], p);
      root[a][a] += slope;
    }
    return root;
  }

  /** About a mean of the user's, the prior must be wide enough to reach the data's line. */
  private double[][] rootAbout(double[] mean) {
    double[] gap = mean.clone();
    scaling.toStandard(gap);
    Kernels.addScaled(pooled, -1, gap, gap.length);
    return PriorCovariance.evenRoot(gap.length, wide() + Kernels.dot(gap, gap, gap.length));
  }

  private PrecisionPrior precision(PrecisionPrior given) {
    int at = model.layout().precision();
    boolean own =
        at >= 0 && model.layout().dispersions().get(at).sharing() == Coordinate.Sharing.OWN;
    double shape = Double.isNaN(given.shape()) ? own ? OWN_SHAPE : COMMON_SHAPE : given.shape();
    if (!Double.isNaN(given.rate())) {
      return new PrecisionPrior(shape, given.rate(), given.rateShape());
    }
    double variance = scaling.scatter() * scaling.unit() * scaling.unit();
    return new PrecisionPrior(shape, ERROR_SHARE * shape * variance, Double.POSITIVE_INFINITY);
  }

  private Map<String, Double> constants(Map<String, Double> given) {
    Map<String, Double> constants = new HashMap<>();
    for (Coordinate coordinate : model.layout().dispersions()) {
      DispersionPrior prior = coordinate.prior();
      if (prior.isAdjustable() && coordinate.sharing() != Coordinate.Sharing.FIXED) {
        double usual = prior.usual() * (prior.inResponseUnits() ? scaling.unit() : 1);
        constants.put(prior.setting(), given.getOrDefault(prior.setting(), usual));
      }
    }
    for (String name : given.keySet()) {
      if (!constants.containsKey(name)) {
        throw new IllegalArgumentException("This model's prior has no constant `" + name + "`.");
      }
    }
    return constants;
  }
}
