package org.mixanchor.parameter;

/** One response's part of the {@link Parameters}. */
public final class ResponseParameters {
  public final ResponseLayout layout;

  /** For each component: its own coefficients, then a copy of the shared ones. */
  public final double[][] coefficients;

  /** For each component, on their unconstrained scales, with a copy of those that are shared. */
  public final double[][] dispersions;

  /** Zero coefficients, and the dispersions' starting values. */
  public ResponseParameters(ResponseLayout layout) {
    this.layout = layout;
    coefficients = new double[layout.k()][layout.columns()];
    dispersions = new double[layout.k()][layout.dispersions().size()];
    for (double[] component : dispersions) {
      for (int d = 0; d < component.length; d++) {
        component[d] = layout.dispersions().get(d).start();
      }
    }
  }

  /** Takes regression j from the other's {@code from}, if the class has one. */
  void setComponent(int j, ResponseParameters other, int from) {
    if (j < layout.k()) {
      System.arraycopy(other.coefficients[from], 0, coefficients[j], 0, layout.columns());
      System.arraycopy(other.dispersions[from], 0, dispersions[j], 0, dispersions[j].length);
      if (!layout.terms(j).isLike(other.layout.terms(from))) {
        project(j);
      }
    }
  }

  /** Sets dispersion d of component j, within its bounds, and of any that share it. */
  public void setDispersion(int j, int d, double value) {
    double bounded = layout.dispersions().get(d).bounded(value);
    int index = layout.dispersionIndex(j, d);
    for (int l = 0; index >= 0 && l < dispersions.length; l++) {
      if (layout.dispersionIndex(l, d) == index) {
        dispersions[l][d] = bounded;
      }
    }
  }

  /** The log of component j's precision, which is one in a family that has none. */
  public double logPrecision(int j) {
    return layout.precision() < 0 ? 0 : dispersions[j][layout.precision()];
  }

  /** Writes its slice of the unconstrained vector. */
  void copyTo(double[] vector) {
    copyCoefficients(vector, layout.first());
    for (int d = 0; d < dispersions[0].length; d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        vector[layout.dispersionIndex(j, d)] = dispersions[j][d];
      }
    }
  }

  /** The inverse of {@link #copyTo}. */
  void setFrom(double[] vector) {
    setCoefficients(vector, layout.first());
    for (int j = 0; j < layout.k(); j++) {
      layout.terms(j).complete(coefficients[j]);
    }
    for (int d = 0; d < dispersions[0].length; d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        setDispersion(j, d, vector[layout.dispersionIndex(j, d)]);
      }
    }
  }

  /** Writes the distinct coefficients from a position on. */
  void copyCoefficients(double[] values, int from) {
    for (int j = 0; j < layout.k(); j++) {
      for (int a = 0; a < layout.columns(); a++) {
        int index = layout.coefficientIndex(j, a);
        if (index >= 0 && (j == 0 || a < layout.p())) {
          values[from + index - layout.first()] = coefficients[j][a];
        }
      }
    }
  }

  /** The inverse of {@link #copyCoefficients}, with zeros for the absent ones. */
  void setCoefficients(double[] values, int from) {
    for (int j = 0; j < layout.k(); j++) {
      for (int a = 0; a < layout.columns(); a++) {
        int index = layout.coefficientIndex(j, a);
        coefficients[j][a] = index < 0 ? 0 : values[from + index - layout.first()];
      }
    }
  }

  /** Moves component j's standard coefficients to the nearest that its terms allow. */
  public void project(int j) {
    layout.terms(j).project(coefficients[j], layout.p());
  }
}
