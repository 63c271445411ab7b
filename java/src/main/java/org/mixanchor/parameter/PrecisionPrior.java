package org.mixanchor.parameter;

import java.util.function.DoubleUnaryOperator;

/**
 * The gamma prior of every precision, whose rate may have a gamma prior in turn (Richardson and
 * Green, 1997).
 *
 * @param shape of a precision
 * @param rate of a precision, or that rate's prior mean
 * @param rateShape the shape of the rate's prior; infinite if the rate is fixed
 */
public record PrecisionPrior(double shape, double rate, double rateShape) {
  /** Added to an uncertain rate, as a share of its mean, so that tied responses have a mode. */
  private static final double LEAST_RATE = 1e-9;

  /** With the rate summed out. {@code lost} is 0 for the logs' density, and 1 for their own. */
  double logDensity(ResponseParameters at, double lost) {
    int count = at.layout.precisions();
    double logs = 0;
    for (int j = 0; j < count; j++) {
      logs += (shape - lost) * at.logPrecision(j);
    }
    double total = total(at);
    return Double.isInfinite(rateShape)
        ? logs - rate * total
        : logs
            - LEAST_RATE * rate * total
            - (rateShape + count * shape) * Math.log(rateShape / rate + total);
  }

  /** The rate given the precisions; {@code gamma} turns a shape into its mean, or into a draw. */
  double rateGiven(ResponseParameters at, DoubleUnaryOperator gamma) {
    int count = at.layout.precisions();
    return Double.isInfinite(rateShape) || count == 0
        ? rate
        : LEAST_RATE * rate
            + gamma.applyAsDouble(rateShape + count * shape) / (rateShape / rate + total(at));
  }

  private static double total(ResponseParameters at) {
    double total = 0;
    for (int j = 0; j < at.layout.precisions(); j++) {
      total += Math.exp(at.logPrecision(j));
    }
    return total;
  }
}
