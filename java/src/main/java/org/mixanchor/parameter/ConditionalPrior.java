package org.mixanchor.parameter;

import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;

/**
 * The prior given its hyperparameters, under which the components are independent, with normal
 * coefficients and gamma precisions. EM takes the hyperparameters' means and the sampler draws them
 * afresh, so neither keeps them. One instance serves one thread.
 */
public final class ConditionalPrior {
  private static final double NUDGE = 1e-4;

  private final Prior prior;
  private final int precision;
  private final double lost;
  private final double[] multiplier;
  private double rate;

  /** {@code unconstrained} is as in {@link Prior#logDensity}. */
  public ConditionalPrior(Prior prior, Layout layout, boolean unconstrained) {
    this.prior = prior;
    precision = layout.precision();
    lost = unconstrained ? 0 : 1;
    multiplier = new double[layout.k()];
  }

  /** Sets the hyperparameters to their means given these parameters. */
  public void expect(Parameters at) {
    update(at, shape -> shape);
  }

  /** Draws the hyperparameters given these parameters. */
  public void draw(Parameters at, RandomStream random) {
    update(at, random::gamma);
  }

  private void update(Parameters at, DoubleUnaryOperator gamma) {
    for (int j = 0; j < multiplier.length; j++) {
      multiplier[j] = prior.coefficients().multiplierGiven(at.coefficients[j], gamma);
    }
    rate = prior.precision().rateGiven(at, gamma);
  }

  /** Adds the prior of component j's coefficients. */
  public void addTo(NormalConditional conditional, int j, double[] coefficients) {
    conditional.add(prior.coefficients().normal(), 1, coefficients);
    if (multiplier[j] > 0) {
      conditional.add(prior.coefficients().student(), multiplier[j], coefficients);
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

  /** The power of a constant weight in its density. */
  public double weightExponent() {
    return prior.concentration() - lost;
  }

  public Quadratic contrasts() {
    return prior.contrasts();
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
