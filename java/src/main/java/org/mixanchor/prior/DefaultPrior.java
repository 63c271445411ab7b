package org.mixanchor.prior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.ResponseLayout;

/**
 * The defaults that fill in what the choice of a response's prior leaves open.
 *
 * @param component its regression
 * @param layout of its parameters
 * @param scaling of its rows
 * @param pooled one regression's coefficients, on the standard scale
 * @param trimmed that regression without outliers, if the response is on its own scale
 * @param rowsAUnit over all the responses
 */
record DefaultPrior(
    ComponentModel component,
    ResponseLayout layout,
    ResponseScaling scaling,
    double[] pooled,
    TrimmedRegression trimmed,
    double rowsAUnit) {
  /** Tails this heavy shrink lines that lie close, and let go of one that the data put far off. */
  private static final double DEGREES = 3;

  /** Of the rate's own prior, which lets the errors be far smaller than the guess. */
  private static final double RATE_SHAPE = 0.5;

  /** The variances of a line's height and of its slopes, as shares of the tail variance. */
  private static final double HEIGHT = 0.6;

  private static final double SLOPE = 0.15;

  private static final double MOST_WIDENING = 20;

  /** A wide variance, as a multiple of one regression's residual variance. */
  private static final double WIDE = 4;

  private static final double COMMON_SHAPE = 1;

  /** Worth four rows: enough that a component gains nothing by shrinking onto a few. */
  private static final double OWN_SHAPE = 2;

  /** The guess at an error variance, as a share of one regression's. */
  private static final double ERROR_SHARE = 0.02;

  /** The choice with every default written out. */
  ResponsePriorChoice resolve(ResponsePriorChoice choice) {
    double[] centre = centre();
    scaling.conversion().toOriginal(centre);
    double[] mean = centre.clone();
    for (int a = 0; a < choice.mean().length; a++) {
      mean[a] = Double.isNaN(choice.mean()[a]) ? centre[a] : choice.mean()[a];
    }
    return new ResponsePriorChoice(
        mean,
        covariance(choice, mean, centre),
        precision(choice.precision()),
        constants(choice.constants()));
  }

  /**
   * Whether lines are drawn toward one regression's, since its residuals bound how far they lie.
   */
  private boolean shrinks() {
    return component.family().isEquivariant() && layout.k() > 1;
  }

  /** A fit that is not by least squares, such as the t family's, already resists outliers. */
  private double[] centre() {
    boolean leastSquares = component.sufficientStatistics().isPresent();
    return (shrinks() && leastSquares ? trimmed.shift() : pooled).clone();
  }

  private PriorCovariance covariance(ResponsePriorChoice choice, double[] mean, double[] centre) {
    double[] degrees = new double[mean.length];
    if (choice.mean().length > 0 && Arrays.stream(choice.mean()).noneMatch(Double::isNaN)) {
      return resolve(choice.covariance(), rootAbout(mean), degrees);
    }
    Arrays.fill(degrees, 0, layout.p(), layout.k() > 1 ? DEGREES : 0);
    double[] variance = new double[mean.length];
    double[][] inverse = scaling.predictors().inverse();
    for (int a = 0; a < variance.length; a++) {
      variance[a] = choice.covariance().isGiven(a) ? choice.covariance().variance()[a] : Double.NaN;
      if (Double.isNaN(variance[a])
          && choice.mean().length > 0
          && !Double.isNaN(choice.mean()[a])) {
        // A mean given alone gets a wide normal prior that reaches the data's line.
        variance[a] = (mean[a] - centre[a]) * (mean[a] - centre[a]);
        for (double[] column : inverse) {
          variance[a] += wide() * Math.pow(scaling.unit() * column[a], 2);
        }
      }
    }
    PriorCovariance given =
        new PriorCovariance(variance, choice.covariance().factor(), choice.covariance().degrees());
    return resolve(given, rootAboutPooled(), degrees);
  }

  private PriorCovariance resolve(PriorCovariance given, double[][] root, double[] degrees) {
    double correlation = component.family().priorCorrelation();
    int[] predictor = scaling.rows().predictor();
    return given.resolve(
        scaling.predictors(),
        scaling.unit(),
        correlation == 0 ? root : PriorCovariance.correlated(root, predictor, correlation),
        degrees);
  }

  private double wide() {
    return Math.max(WIDE * scaling.scatter(), component.family().leastPriorVariance());
  }

  /** What is not shrunk gets a wide prior. */
  private double[][] rootAboutPooled() {
    double[][] root = PriorCovariance.evenRoot(pooled.length, wide());
    int p = layout.p();
    for (int a = p; !component.family().isEquivariant() && layout.k() > 1 && a < root.length; a++) {
      // Under a curved link, one regression through several understates the slope that they share.
      root[a][a] = Math.sqrt(wide() + WIDE * pooled[a] * pooled[a]);
    }
    if (!shrinks()) {
      return root;
    }
    double[] height = new double[p];
    Arrays.setAll(height, scaling.predictors()::mean);
    double scale = widening() * trimmed.tailVariance();
    double slope = Math.sqrt(SLOPE * scale);
    double extra = (HEIGHT - SLOPE) * scale;
    // (slope · I + c · hh′)² = slope² · I + extra · hh′.
    double c = extra / (slope + Math.sqrt(slope * slope + extra * Kernels.dot(height, height, p)));
    for (int a = 0; a < p; a++) {
      Kernels.scale(height, c * height[a], root[a], p);
      root[a][a] += slope;
    }
    return root;
  }

  /**
   * Shrinkage pays when single rows must be shared among large classes that overlap. A subject's
   * rows tell its class unaided, and residuals with heavier tails than a normal's show a small
   * class, whose few rows the prior would overrule.
   */
  private double widening() {
    double excess = Math.max(1, trimmed.tailVariance() / trimmed.variance() / 3);
    return Math.min(MOST_WIDENING, rowsAUnit * excess * excess);
  }

  /** About a mean of the user's, the prior must be wide enough to reach the data's line. */
  private double[][] rootAbout(double[] mean) {
    double[] gap = mean.clone();
    scaling.conversion().toStandard(gap);
    Kernels.addScaled(pooled, -1, gap, gap.length);
    return PriorCovariance.evenRoot(gap.length, wide() + Kernels.dot(gap, gap, gap.length));
  }

  private PrecisionPrior precision(PrecisionPrior given) {
    int at = layout.precision();
    boolean own = at >= 0 && layout.dispersions().get(at).sharing() == Coordinate.Sharing.OWN;
    double shape = Double.isNaN(given.shape()) ? own ? OWN_SHAPE : COMMON_SHAPE : given.shape();
    if (!Double.isNaN(given.rate())) {
      return new PrecisionPrior(shape, given.rate(), given.rateShape());
    }
    double variance = trimmed.variance() * scaling.unit() * scaling.unit();
    return new PrecisionPrior(shape, ERROR_SHARE * shape * variance, RATE_SHAPE);
  }

  private Map<String, Double> constants(Map<String, Double> given) {
    Map<String, Double> constants = new HashMap<>();
    for (Coordinate coordinate : layout.dispersions()) {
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
