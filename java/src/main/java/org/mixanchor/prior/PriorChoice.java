package org.mixanchor.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.model.Scaling;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.CoefficientPrior;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.Prior;

/**
 * A prior on the user's scale. An empty array or a NaN asks for the default, which is set on the
 * standard scale and so does not depend on units or origins.
 *
 * @param mean of each coefficient
 * @param covariance of the coefficients
 * @param precision the gamma prior of a precision
 * @param constants of the other dispersions' priors, by {@link DispersionPrior#setting}
 * @param concentration of the weights' Dirichlet prior
 * @param concomitantCovariance of the coefficients of the log odds between two classes
 */
public record PriorChoice(
    double[] mean,
    PriorCovariance covariance,
    PrecisionPrior precision,
    Map<String, Double> constants,
    double concentration,
    PriorCovariance concomitantCovariance) {
  /** About the inverse variance of an exponential tail, whose own curvature is zero. */
  private static final double LEAST_CURVATURE = 0.1;

  public static PriorChoice defaults() {
    return new PriorChoice(
        new double[0],
        PriorCovariance.defaults(),
        new PrecisionPrior(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY),
        Map.of(),
        1.5,
        PriorCovariance.defaults());
  }

  /** Of a choice that {@link DefaultPrior} has written out: the prior on the standard scale. */
  public Prior standardise(Layout layout, Scaling scaling) {
    List<DoubleUnaryOperator> dispersions = new ArrayList<>();
    for (Coordinate coordinate : layout.dispersions()) {
      DispersionPrior prior = coordinate.prior();
      double constant =
          constants.getOrDefault(prior.setting(), 1.0)
              / (prior.inResponseUnits() ? scaling.unit() : 1);
      dispersions.add(u -> prior.logDensity().applyAsDouble(u, constant));
    }
    double rate = precision.rate() / (scaling.unit() * scaling.unit());
    return new Prior(
        coefficients(layout, scaling),
        new PrecisionPrior(precision.shape(), rate, precision.rateShape()),
        dispersions,
        concentration,
        contrasts(layout, scaling),
        LEAST_CURVATURE);
  }

  private CoefficientPrior coefficients(Layout layout, Scaling scaling) {
    double[] centre = mean.clone();
    scaling.conversion().toStandard(centre);
    double[] degrees = covariance.degrees();
    IntPredicate heavy = a -> a < layout.p() && degrees[a] > 0;
    Basis basis = scaling.predictors();
    Quadratic normal =
        covariance.precision(
            basis, scaling.unit(), a -> heavy.test(a) ? 0 : a < layout.p() ? 1 : 1.0 / layout.k());
    Quadratic student = covariance.precision(basis, scaling.unit(), a -> heavy.test(a) ? 1 : 0);
    return new CoefficientPrior(
        normal.centreOn(centre),
        student.centreOn(centre),
        (int) IntStream.range(0, degrees.length).filter(heavy).count(),
        Arrays.stream(degrees).max().orElse(0));
  }

  /**
   * Every class's logit has the same prior, with half the contrasts' variance. The contrasts'
   * precision is then 2 (I − 11′/classes) times a single contrast's.
   */
  private Quadratic contrasts(Layout layout, Scaling scaling) {
    int terms = layout.concomitants();
    Quadratic one = concomitantCovariance.precision(scaling.concomitants(), 1, a -> 1);
    Quadratic all = new Quadratic((layout.classes() - 1) * terms);
    for (int a = 0; a < all.linear.length; a++) {
      for (int b = 0; b <= a; b++) {
        double between = (a / terms == b / terms ? 1 : 0) - 1.0 / layout.classes();
        all.curvature[a][b] = 2 * between * one.entry(a % terms, b % terms);
      }
    }
    return all;
  }
}
