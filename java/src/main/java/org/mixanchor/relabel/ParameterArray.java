package org.mixanchor.relabel;

import org.mixanchor.numeric.Exchangeability;

/** Parameter draws held in a draws × components × parameters array, which is not copied. */
public record ParameterArray(
    double[] mcmc, int draws, Exchangeability exchangeability, int parameters) {

  public ParameterArray {
    Require.finite("mcmc", mcmc, draws, exchangeability.components(), parameters);
  }

  public ParameterArray(double[] mcmc, int draws, int components, int parameters) {
    this(mcmc, draws, Exchangeability.ofAll(components), parameters);
  }

  public int components() {
    return exchangeability.components();
  }

  double get(int draw, int component, int parameter) {
    return mcmc[(parameter * components() + component) * draws + draw];
  }
}
