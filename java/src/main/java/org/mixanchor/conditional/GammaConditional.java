package org.mixanchor.conditional;

import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/**
 * A precision in the normal linear model.
 *
 * @param response the number of the response that has it
 * @param first the first component that has it
 * @param end the one after the last
 */
public record GammaConditional(int response, int first, int end)
    implements FullConditional.Conjugate {
  /** An empty component keeps a precision whose log is finite. */
  private static final double LEAST_EXPONENT = 1e-6;

  @Override
  public void maximise(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
    ResponseParameters own = to.responses[response];
    double mode = exponent(statistics, prior) / rate(statistics, prior, own);
    own.setDispersion(first, own.layout.precision(), Math.log(mode));
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    ResponseParameters own = at.responses[response];
    gradient[index(own)] +=
        exponent(statistics, prior)
            - Math.exp(own.logPrecision(first)) * rate(statistics, prior, own);
  }

  @Override
  public void draw(
      Statistics statistics,
      ConditionalPrior prior,
      Parameters at,
      double correlation,
      RandomStream random) {
    ResponseParameters own = at.responses[response];
    double logRate = Math.log(rate(statistics, prior, own));
    double next =
        random.logGammaFrom(
            own.logPrecision(first) + logRate, exponent(statistics, prior), correlation);
    if (own.layout.dispersions().get(own.layout.precision()).allows(next - logRate)) {
      own.setDispersion(first, own.layout.precision(), next - logRate);
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    ResponseParameters own = at.responses[response];
    double observed = Math.exp(own.logPrecision(first)) * rate(statistics, prior, own);
    gradient[index(own)] /= Math.max(exponent(statistics, prior), observed);
  }

  private int index(ResponseParameters at) {
    return at.layout.dispersionIndex(first, at.layout.precision());
  }

  private double exponent(Statistics statistics, ConditionalPrior prior) {
    double rows = 0;
    for (int j = first; j < end; j++) {
      rows += Math.max(statistics.responses[response][j].rows, 0);
    }
    return Math.max(prior.responses[response].precisionExponent() + rows / 2, LEAST_EXPONENT);
  }

  private double rate(Statistics statistics, ConditionalPrior prior, ResponseParameters at) {
    double squares = 0;
    for (int j = first; j < end; j++) {
      squares += statistics.responses[response][j].coefficients.squares(at.coefficients[j]);
    }
    return prior.responses[response].precisionRate() + squares / 2;
  }
}
