package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.DispersionPrior;

/**
 * The cumulative hazard exp(eta) · (t / reference)^shape. With a reference time among the events,
 * the intercept is nearly independent of the shape, and of the units of time.
 */
final class WeibullFamily extends Hazards {
  /** The log shape is normal with a standard deviation of 1.5: by age, shapes reach 10 or 20. */
  private static final Dispersion SHAPE =
      Dispersion.above("shape", 0, 0, -5, 6, DispersionPrior.of(u -> -u * u / 4.5));

  /** The log of time zero: even under the least shape, its exponential is zero. */
  private static final double LOG_ZERO = -1e6;

  private final double reference;

  WeibullFamily(FamilyOptions options) {
    double[] given = options.numbers("reference");
    reference = given.length == 0 ? 1 : given[0];
    if (given.length > 1 || reference <= 0) {
      throw new IllegalArgumentException("`reference` must be one positive time.");
    }
  }

  @Override
  public List<Dispersion> dispersions() {
    return List.of(SHAPE);
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return y > 0 ? Math.log(reference / y) : Double.NaN;
  }

  /** The events, log(t / reference), and the log of each event's time. */
  @Override
  double[][] describe(double[] times, double[] events) {
    double[] logs =
        Arrays.stream(times).map(t -> Math.max(LOG_ZERO, Math.log(t / reference))).toArray();
    double[] ofEvents = new double[times.length];
    Arrays.setAll(ofEvents, i -> events[i] * (logs[i] + Math.log(reference)));
    return new double[][] {events, logs, ofEvents};
  }

  @Override
  void evaluate(
      double[][] constants,
      int from,
      int n,
      double[] eta,
      double[] dispersions,
      boolean derivatives,
      RowTerms terms) {
    double[] events = constants[from];
    double[] power = terms.scratch[0];
    double[] work = terms.scratch[1];
    double[] cumulative = terms.curvature;
    Kernels.scale(constants[from + 1], Math.exp(dispersions[0]), power, n);
    Kernels.add(power, eta, work, n);
    Elementary.exp(work, cumulative, n);
    Kernels.shift(dispersions[0], work, n);
    Kernels.multiply(work, events, work, n);
    Kernels.subtract(work, constants[from + 2], work, n);
    Kernels.subtract(work, cumulative, terms.logDensity, n);
    if (derivatives) {
      Kernels.subtract(events, cumulative, terms.score, n);
      Kernels.multiply(terms.score, power, work, n);
      Kernels.add(work, events, terms.dispersionScore[0], n);
      // The observed information, less a term whose sum is zero at the maximum.
      Kernels.multiply(cumulative, power, work, n);
      Kernels.multiply(work, power, work, n);
      Kernels.add(work, events, terms.information[0][0], n);
    }
  }

  @Override
  double cumulative(double time, double[] dispersions) {
    return Math.pow(time / reference, Math.exp(dispersions[0]));
  }

  @Override
  double timeAt(double cumulative, double[] dispersions) {
    return reference * Math.pow(cumulative, Math.exp(-dispersions[0]));
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    double inverse = Math.exp(-dispersions[0]);
    double atZero = Math.log(reference) + LogGamma.value(1 + inverse);
    Kernels.affine(eta, atZero, -inverse, terms.scratch[0], n);
    Elementary.exp(terms.scratch[0], eta, n);
  }
}
