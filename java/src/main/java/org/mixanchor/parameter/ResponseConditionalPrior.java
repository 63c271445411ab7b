package org.mixanchor.parameter;

import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.NormalConditional;

/** One response's part of a {@link ConditionalPrior}. */
public final class ResponseConditionalPrior {
  private static final double NUDGE = 1e-4;

  private final ResponsePrior prior;
  private final ResponseLayout layout;
  private final int precision;
  private final double lost;
  private final double[] multiplier;
  private double rate;

  ResponseConditionalPrior(ResponsePrior prior, ResponseLayout layout, double lost) {
    this.prior = prior;
    this.layout = layout;
    this.lost = lost;
    precision = layout.precision();
    multiplier = new double[layout.k()];
  }

  /** Sets the hyperparameters; see {@link PrecisionPrior#rateGiven}. */
  void update(ResponseParameters at, DoubleUnaryOperator gamma) {
    for (int j = 0; j < multiplier.length; j++) {
      multiplier[j] = prior.coefficients().multiplierGiven(at.coefficients[j], gamma);
    }
    rate = prior.precision().rateGiven(at, gamma);
  }

  /** Adds the prior of component j's coefficients. */
  public void addTo(NormalConditional conditional, int j, double[] coefficients) {
    conditional.add(layout.terms(j).restrict(prior.coefficients().normal()), 1, coefficients);
    if (multiplier[j] > 0) {
      conditional.add(
          layout.terms(j).restrict(prior.coefficients().student()), multiplier[j], coefficients);
    }
  }

  /** The derivative of its log density in component j's coefficient a. */
  public double slope(int j, int a, double[] coefficients) {
    CoefficientPrior forms = prior.coefficients();
    double tails = multiplier[j] > 0 ? multiplier[j] * forms.student().slope(a, coefficients) : 0;
    return forms.normal().slope(a, coefficients) + tails;
  }

  /** The power of a precision in its density. */
  public double precisionExponent() {
    return prior.precision().shape() - lost;
  }

  public double precisionRate() {
    return rate;
  }

  /** Of dispersion d, at the unconstrained value u. */
  private double dispersionLogDensity(int d, double u) {
    return d == precision
        ? precisionExponent() * u - rate * Math.exp(u)
        : prior.dispersions().get(d).applyAsDouble(u);
  }

  /** Its derivative, by central differences. */
  public double dispersionSlope(int d, double u) {
    return (dispersionLogDensity(d, u + NUDGE) - dispersionLogDensity(d, u - NUDGE)) / (2 * NUDGE);
  }

  /** Minus its second derivative, made positive. */
  public double dispersionCurvature(int d, double u) {
    double bend =
        2 * dispersionLogDensity(d, u)
            - dispersionLogDensity(d, u + NUDGE)
            - dispersionLogDensity(d, u - NUDGE);
    return Math.max(bend / (NUDGE * NUDGE), 0) + prior.leastCurvature();
  }
}
