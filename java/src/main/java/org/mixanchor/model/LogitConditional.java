package org.mixanchor.model;

import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/**
 * The coefficients of the concomitants.
 *
 * @param normal a workspace
 */
record LogitConditional(NormalConditional normal) implements FullConditional.Approximate {
  @Override
  public double[] get(Parameters from) {
    return from.contrasts();
  }

  @Override
  public void set(Parameters to, double[] vector) {
    to.setContrasts(vector, 0);
  }

  @Override
  public NormalConditional approximate(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters given) {
    double[] vector = given.contrasts();
    return normal
        .clear()
        .add(statistics.contrasts, 1, vector)
        .add(prior.contrasts(), 1, vector)
        .solve();
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    double[] contrasts = at.contrasts();
    for (int c = 0; c < contrasts.length; c++) {
      gradient[at.layout.firstContrast() + c] +=
          statistics.contrasts.slope(c, contrasts) + prior.contrasts().slope(c, contrasts);
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    normal.divide(gradient, c -> at.layout.firstContrast() + c);
  }
}
