package org.mixanchor.model;

import java.util.Arrays;

/** One value of a mixture's parameters, which EM and the sampler change in place. */
public final class Parameters {
  /** Keeps a variance that only a vague prior speaks of within the range of a double. */
  private static final double WIDEST_LOG_PRECISION = 200;

  public final Shape shape;

  /** For each component: its own coefficients, then a copy of the shared ones. */
  public final double[][] coefficients;

  /** For each component; copies of one value if it is common, and 1 if the family has none. */
  public final double[] precision;

  /** For each component: its log weight, or its logit's coefficients with the first's at zero. */
  public final double[][] mixing;

  /** Zero coefficients, unit variances and equal weights. */
  public Parameters(Shape shape) {
    this.shape = shape;
    coefficients = new double[shape.k()][shape.columns()];
    precision = new double[shape.k()];
    mixing = new double[shape.k()][shape.mixingTerms()];
    Arrays.fill(precision, 1);
    normaliseMixing();
  }

  public Parameters copy() {
    Parameters copy = new Parameters(shape);
    copy.set(this);
    return copy;
  }

  public void set(Parameters other) {
    for (int j = 0; j < shape.k(); j++) {
      setComponent(j, other, j);
    }
  }

  /** A mixture whose component j is this one's {@code order[j]}; it may leave some out. */
  public Parameters renumbered(int[] order) {
    Parameters result = new Parameters(shape.withComponents(order.length));
    result.setRenumbered(this, order);
    return result;
  }

  /** Takes component j from the other's {@code order[j]}. */
  public void setRenumbered(Parameters other, int[] order) {
    for (int j = 0; j < order.length; j++) {
      setComponent(j, other, order[j]);
    }
    if (shape.concomitants() > 0 || order.length < other.shape.k()) {
      normaliseMixing();
    }
  }

  private void setComponent(int j, Parameters other, int from) {
    System.arraycopy(other.coefficients[from], 0, coefficients[j], 0, shape.columns());
    System.arraycopy(other.mixing[from], 0, mixing[j], 0, shape.mixingTerms());
    precision[j] = other.precision[from];
  }

  /** Sets distinct variance number v, in every component that has it. */
  public void setLogPrecision(int v, double value) {
    double bounded = Math.max(-WIDEST_LOG_PRECISION, Math.min(WIDEST_LOG_PRECISION, value));
    Arrays.fill(precision, v, shape.ownVariances() ? v + 1 : shape.k(), Math.exp(bounded));
  }

  /** Restores the mixing parameters' constraint, keeping their differences. */
  public void normaliseMixing() {
    for (int term = 0; term < shape.mixingTerms(); term++) {
      double base = shape.concomitants() == 0 ? logTotalWeight() : mixing[0][term];
      for (double[] component : mixing) {
        component[term] -= base;
      }
    }
  }

  private double logTotalWeight() {
    double top = Double.NEGATIVE_INFINITY;
    for (double[] component : mixing) {
      top = Math.max(top, component[0]);
    }
    double total = 0;
    for (double[] component : mixing) {
      total += Math.exp(component[0] - top);
    }
    return top + Math.log(total);
  }

  /** The later components' mixing parameters less the first's, component after component. */
  public double[] contrasts() {
    int terms = shape.mixingTerms();
    double[] contrasts = new double[(shape.k() - 1) * terms];
    for (int at = 0; at < contrasts.length; at++) {
      contrasts[at] = mixing[1 + at / terms][at % terms] - mixing[0][at % terms];
    }
    return contrasts;
  }

  /** The inverse of {@link #contrasts}, read from a position in a vector. */
  public void setContrasts(double[] vector, int from) {
    int terms = shape.mixingTerms();
    Arrays.fill(mixing[0], 0);
    for (int j = 1; j < shape.k(); j++) {
      System.arraycopy(vector, from + (j - 1) * terms, mixing[j], 0, terms);
    }
    normaliseMixing();
  }

  /** The free parameters, unconstrained: coefficients, log precisions and contrasts. */
  public double[] toVector() {
    double[] vector = new double[shape.dimension()];
    int at = copyCoefficients(vector);
    for (int v = 0; v < shape.variances(); v++) {
      vector[at++] = Math.log(precision[v]);
    }
    System.arraycopy(contrasts(), 0, vector, at, vector.length - at);
    return vector;
  }

  /** The inverse of {@link #toVector}. */
  public void setVector(double[] vector) {
    int at = setCoefficients(vector);
    for (int v = 0; v < shape.variances(); v++) {
      setLogPrecision(v, vector[at++]);
    }
    setContrasts(vector, at);
  }

  /** Writes each component's own coefficients and then the shared ones; returns their number. */
  int copyCoefficients(double[] vector) {
    int p = shape.p();
    for (int j = 0; j < shape.k(); j++) {
      System.arraycopy(coefficients[j], 0, vector, j * p, p);
    }
    System.arraycopy(coefficients[0], p, vector, shape.k() * p, shape.shared());
    return shape.k() * p + shape.shared();
  }

  /** The inverse of {@link #copyCoefficients}. */
  int setCoefficients(double[] vector) {
    int p = shape.p();
    for (int j = 0; j < shape.k(); j++) {
      System.arraycopy(vector, j * p, coefficients[j], 0, p);
      System.arraycopy(vector, shape.k() * p, coefficients[j], p, shape.shared());
    }
    return shape.k() * p + shape.shared();
  }
}
