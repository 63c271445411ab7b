package org.mixanchor.relabel;

/** Parameter draws held in a draws × components × parameters array, which is not copied. */
public final class ParameterArray {
  private final double[] mcmc;
  private final int draws;
  private final int components;
  private final int parameters;

  public ParameterArray(double[] mcmc, int draws, int components, int parameters) {
    Require.finite("mcmc", mcmc, draws, components, parameters);
    this.mcmc = mcmc;
    this.draws = draws;
    this.components = components;
    this.parameters = parameters;
  }

  public int draws() {
    return draws;
  }

  public int components() {
    return components;
  }

  public int parameters() {
    return parameters;
  }

  /** One draw as a components × parameters matrix, to serve as a pivot or a start. */
  public double[] draw(int draw) {
    if (draw < 0 || draw >= draws) {
      throw new IllegalArgumentException(
          "`mcmc` has " + draws + " draws, so it has no draw " + (draw + 1L) + ".");
    }
    double[] matrix = new double[components * parameters];
    for (int cell = 0; cell < matrix.length; cell++) {
      matrix[cell] = mcmc[cell * draws + draw];
    }
    return matrix;
  }

  double get(int draw, int component, int parameter) {
    return mcmc[(parameter * components + component) * draws + draw];
  }
}
