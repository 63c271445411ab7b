package org.mixanchor.model;

import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/**
 * Constant weights, given the classes' sizes. Late entry tilts the Dirichlet: the M step then only
 * rises, and there is no draw, as there is none for any model of a time to an event.
 */
final class DirichletConditional implements FullConditional.Conjugate {
  /** An empty class keeps a weight whose log is finite. */
  private static final double LEAST_EXPONENT = 1e-6;

  @Override
  public void maximise(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
    for (int j = 0; j < to.logits.length; j++) {
      to.logits[j][0] = Math.log(exponent(statistics, prior, j));
      if (statistics.surplus[j] != 0) {
        double plain = total(statistics, prior) * Math.exp(from.logits[j][0]);
        to.logits[j][0] -= Math.log(Math.max(1 + statistics.surplus[j] / plain, LEAST_EXPONENT));
      }
    }
    to.normaliseLogits();
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    double total = total(statistics, prior);
    for (int j = 1; j < at.logits.length; j++) {
      gradient[at.layout.firstContrast() + j - 1] +=
          exponent(statistics, prior, j)
              - total * Math.exp(at.logits[j][0])
              - statistics.surplus[j];
    }
  }

  /** Dirichlet weights times an independent gamma total are independent gamma variates. */
  @Override
  public void draw(
      Statistics statistics,
      ConditionalPrior prior,
      Parameters at,
      double correlation,
      RandomStream random) {
    double logTotal = random.logGamma(total(statistics, prior));
    for (int j = 0; j < at.logits.length; j++) {
      double shape = statistics.units[j] + prior.weightExponent();
      at.logits[j][0] = random.logGammaFrom(at.logits[j][0] + logTotal, shape, correlation);
    }
    at.normaliseLogits();
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    int first = at.layout.firstContrast() - 1;
    double total = total(statistics, prior);
    double common = 0;
    for (int j = 1; j < at.logits.length; j++) {
      common += gradient[first + j];
    }
    common /= Math.max(exponent(statistics, prior, 0), total * Math.exp(at.logits[0][0]));
    for (int j = 1; j < at.logits.length; j++) {
      double size = Math.max(exponent(statistics, prior, j), total * Math.exp(at.logits[j][0]));
      gradient[first + j] = gradient[first + j] / size + common;
    }
  }

  private static double exponent(Statistics statistics, ConditionalPrior prior, int j) {
    return Math.max(statistics.units[j] + prior.weightExponent(), LEAST_EXPONENT);
  }

  private static double total(Statistics statistics, ConditionalPrior prior) {
    int classes = statistics.units.length;
    return Kernels.sum(statistics.units, classes) + classes * prior.weightExponent();
  }
}
