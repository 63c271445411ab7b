package org.mixanchor.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.CoefficientPrior;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponsePrior;

/**
 * One response's part of a {@link PriorChoice}.
 *
 * @param mean of each coefficient
 * @param covariance of the coefficients
 * @param precision the gamma prior of a precision
 * @param constants of the other dispersions' priors, by {@link DispersionPrior#setting}
 */
public record ResponsePriorChoice(
    double[] mean,
    PriorCovariance covariance,
    PrecisionPrior precision,
    Map<String, Double> constants) {

  /** About the inverse variance of an exponential tail, whose own curvature is zero. */
  private static final double LEAST_CURVATURE = 0.1;

  static ResponsePriorChoice defaults() {
    return new ResponsePriorChoice(
        new double[0],
        PriorCovariance.defaults(),
        new PrecisionPrior(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY),
        Map.of());
  }

  /** Of a choice that {@link DefaultPrior} has written out: the prior on the standard scale. */
  ResponsePrior standardise(ResponseLayout layout, ResponseScaling scaling) {
    List<DoubleUnaryOperator> dispersions = new ArrayList<>();
    for (Coordinate coordinate : layout.dispersions()) {
      DispersionPrior prior = coordinate.prior();
      double constant =
          constants.getOrDefault(prior.setting(), 1.0)
              / (prior.inResponseUnits() ? scaling.unit() : 1);
      dispersions.add(u -> prior.logDensity().applyAsDouble(u, constant));
    }
    double rate = precision.rate() / (scaling.unit() * scaling.unit());
    return new ResponsePrior(
        coefficients(layout, scaling),
        new PrecisionPrior(precision.shape(), rate, precision.rateShape()),
        dispersions,
        LEAST_CURVATURE);
  }

  private CoefficientPrior coefficients(ResponseLayout layout, ResponseScaling scaling) {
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
}
