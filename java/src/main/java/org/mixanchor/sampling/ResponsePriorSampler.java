package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;
import org.mixanchor.parameter.ResponsePrior;

/** One response's part of a {@link PriorSampler}. */
final class ResponsePriorSampler {
  /** A dispersion's distribution function is tabulated on so many cells between its bounds. */
  private static final int CELLS = 50_000;

  private final ResponsePrior prior;
  private final ResponseLayout layout;
  private final double[][] distributions;
  private final CoefficientPriorSampler coefficients;

  ResponsePriorSampler(ResponsePrior prior, ResponseLayout layout) {
    this.prior = prior;
    this.layout = layout;
    distributions = new double[layout.dispersions().size()][];
    Arrays.setAll(
        distributions, d -> tabulate(prior.dispersions().get(d), layout.dispersions().get(d)));
    coefficients = new CoefficientPriorSampler(prior.coefficients(), layout);
  }

  void draw(ResponseParameters at, RandomStream random) {
    coefficients.draw(at, random);
    drawDispersions(at, random);
  }

  private void drawDispersions(ResponseParameters at, RandomStream random) {
    PrecisionPrior precision = prior.precision();
    double logRate = layout.precisions() == 0 ? 0 : Math.log(precision.rate());
    if (layout.precisions() > 0 && Double.isFinite(precision.rateShape())) {
      logRate += random.logGamma(precision.rateShape()) - Math.log(precision.rateShape());
    }
    for (int d = 0; d < distributions.length; d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        double value =
            d == layout.precision()
                ? random.logGamma(precision.shape()) - logRate
                : quantile(d, random.uniform());
        at.setDispersion(j, d, value);
      }
    }
  }

  /** The mass below each cell's upper end. Only a dispersion's log density is known. */
  private static double[] tabulate(DoubleUnaryOperator logDensity, Coordinate coordinate) {
    double[] mass = new double[CELLS];
    Arrays.setAll(mass, cell -> logDensity.applyAsDouble(place(coordinate, cell + 0.5)));
    double top = Arrays.stream(mass).max().orElse(0);
    Arrays.setAll(mass, cell -> Math.exp(mass[cell] - top) + (cell == 0 ? 0 : mass[cell - 1]));
    return mass;
  }

  private double quantile(int d, double probability) {
    double[] mass = distributions[d];
    double target = probability * mass[CELLS - 1];
    int found = Arrays.binarySearch(mass, target);
    if (found >= 0) {
      return place(layout.dispersions().get(d), found + 1.0);
    }
    int cell = -found - 1;
    double below = cell == 0 ? 0 : mass[cell - 1];
    return place(layout.dispersions().get(d), cell + (target - below) / (mass[cell] - below));
  }

  private static double place(Coordinate coordinate, double cells) {
    return coordinate.least() + (coordinate.most() - coordinate.least()) * cells / CELLS;
  }
}
