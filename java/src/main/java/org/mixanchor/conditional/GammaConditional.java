package org.mixanchor.conditional;

import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/**
 * A precision in the normal linear model.
 *
 * @param first the first component that has it
 * @param end the one after the last
 */
public record GammaConditional(int first, int end) implements FullConditional.Conjugate {
  /** An empty component keeps a precision whose log is finite. */
  private static final double LEAST_EXPONENT = 1e-6;

  @Override
  public void maximise(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
    double exponent = exponent(statistics, prior);
    to.setDispersion(
        first, to.layout.precision(), Math.log(exponent / rate(statistics, prior, to)));
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    gradient[at.layout.dispersionIndex(first, at.layout.precision())] +=
        exponent(statistics, prior)
            - Math.exp(at.logPrecision(first)) * rate(statistics, prior, at);
  }

  @Override
  public void draw(
      Statistics statistics,
      ConditionalPrior prior,
      Parameters at,
      double correlation,
      RandomStream random) {
    double logRate = Math.log(rate(statistics, prior, at));
    double next =
        random.logGammaFrom(
            at.logPrecision(first) + logRate, exponent(statistics, prior), correlation);
    if (at.layout.dispersions().get(at.layout.precision()).allows(next - logRate)) {
      at.setDispersion(first, at.layout.precision(), next - logRate);
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    double observed = Math.exp(at.logPrecision(first)) * rate(statistics, prior, at);
    gradient[at.layout.dispersionIndex(first, at.layout.precision())] /=
        Math.max(exponent(statistics, prior), observed);
  }

  private double exponent(Statistics statistics, ConditionalPrior prior) {
    double rows = 0;
    for (int j = first; j < end; j++) {
      rows += Math.max(statistics.components[j].rows, 0);
    }
    return Math.max(prior.precisionExponent() + rows / 2, LEAST_EXPONENT);
  }

  private double rate(Statistics statistics, ConditionalPrior prior, Parameters at) {
    double squares = 0;
    for (int j = first; j < end; j++) {
      squares += statistics.components[j].coefficients.squares(at.coefficients[j]);
    }
    return prior.precisionRate() + squares / 2;
  }
}
