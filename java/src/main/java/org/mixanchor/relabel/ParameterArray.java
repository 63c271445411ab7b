package org.mixanchor.relabel;

/** Parameter draws held in a draws × components × parameters array, which is not copied. */
public record ParameterArray(double[] mcmc, int draws, int components, int parameters) {

  public ParameterArray {
    Require.finite("mcmc", mcmc, draws, components, parameters);
  }

  double get(int draw, int component, int parameter) {
    return mcmc[(parameter * components + component) * draws + draw];
  }
}
