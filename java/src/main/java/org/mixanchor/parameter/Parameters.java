package org.mixanchor.parameter;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;

/** One value of a mixture's parameters, which EM and the sampler change in place. */
public final class Parameters {
  public final Layout layout;

  /** For each component: its own coefficients, then a copy of the shared ones. */
  public final double[][] coefficients;

  /** For each component, on their unconstrained scales, with a copy of those that are shared. */
  public final double[][] dispersions;

  /** For each class: its log weight, or its logit's coefficients with the first's at zero. */
  public final double[][] logits;

  /** Zero coefficients, the dispersions' starting values, and equal weights. */
  public Parameters(Layout layout) {
    this.layout = layout;
    coefficients = new double[layout.k()][layout.columns()];
    dispersions = new double[layout.k()][layout.dispersions().size()];
    logits = new double[layout.classes()][layout.weightTerms()];
    for (double[] component : dispersions) {
      for (int d = 0; d < component.length; d++) {
        component[d] = layout.dispersions().get(d).start();
      }
    }
    double equal = layout.concomitants() == 0 ? -Math.log(logits.length) : 0;
    for (double[] logit : logits) {
      logit[0] = equal;
    }
  }

  public Parameters copy() {
    Parameters copy = new Parameters(layout);
    copy.set(this);
    return copy;
  }

  public void set(Parameters other) {
    for (int j = 0; j < layout.k(); j++) {
      setComponent(j, other, j);
    }
    setZeroClass(other);
  }

  /**
   * A mixture whose component j is this one's {@code order[j]}; it may leave out or repeat some.
   */
  public Parameters renumbered(int[] order) {
    Parameters result =
        new Parameters(order.length == layout.k() ? layout : layout.withComponents(order.length));
    result.setRenumbered(this, order);
    return result;
  }

  /** Takes component j from the other's {@code order[j]}. */
  public void setRenumbered(Parameters other, int[] order) {
    for (int j = 0; j < order.length; j++) {
      setComponent(j, other, order[j]);
    }
    setZeroClass(other);
    if (layout.concomitants() > 0 || order.length != other.layout.k()) {
      normaliseLogits();
    }
  }

  private void setComponent(int j, Parameters other, int from) {
    System.arraycopy(other.coefficients[from], 0, coefficients[j], 0, layout.columns());
    System.arraycopy(other.dispersions[from], 0, dispersions[j], 0, dispersions[j].length);
    System.arraycopy(other.logits[from], 0, logits[j], 0, logits[j].length);
  }

  private void setZeroClass(Parameters other) {
    for (int j = layout.k(); j < logits.length; j++) {
      double[] from = other.logits[j - layout.k() + other.layout.k()];
      System.arraycopy(from, 0, logits[j], 0, from.length);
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

  /** Whether every dispersion and weight is a number. */
  public boolean isPossible() {
    for (double[][] part : new double[][][] {dispersions, logits}) {
      for (double[] values : part) {
        if (!Double.isFinite(Kernels.sum(values, values.length))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Restores the logits' constraint, keeping their differences. */
  public void normaliseLogits() {
    for (int term = 0; term < layout.weightTerms(); term++) {
      double base = layout.concomitants() == 0 ? logTotalWeight() : logits[0][term];
      for (double[] logit : logits) {
        logit[term] -= base;
      }
    }
  }

  private double logTotalWeight() {
    double top = Double.NEGATIVE_INFINITY;
    for (double[] logit : logits) {
      top = Math.max(top, logit[0]);
    }
    double total = 0;
    for (double[] logit : logits) {
      total += Math.exp(logit[0] - top);
    }
    return top + Math.log(total);
  }

  /** The later classes' logits less the first's, class after class. */
  public double[] contrasts() {
    int terms = layout.weightTerms();
    double[] contrasts = new double[(logits.length - 1) * terms];
    for (int at = 0; at < contrasts.length; at++) {
      contrasts[at] = logits[1 + at / terms][at % terms] - logits[0][at % terms];
    }
    return contrasts;
  }

  /** The inverse of {@link #contrasts}, read from a position in a vector. */
  public void setContrasts(double[] vector, int from) {
    int terms = layout.weightTerms();
    Arrays.fill(logits[0], 0);
    for (int j = 1; j < logits.length; j++) {
      System.arraycopy(vector, from + (j - 1) * terms, logits[j], 0, terms);
    }
    normaliseLogits();
  }

  /** Gives every class the same weight. */
  public void setEqualWeights() {
    setContrasts(new double[(logits.length - 1) * layout.weightTerms()], 0);
  }

  /** The free parameters, unconstrained. */
  public double[] toVector() {
    double[] vector = new double[layout.dimension()];
    copyCoefficients(vector);
    for (int d = 0; d < dispersions[0].length; d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        vector[layout.dispersionIndex(j, d)] = dispersions[j][d];
      }
    }
    double[] contrasts = contrasts();
    System.arraycopy(contrasts, 0, vector, layout.firstContrast(), contrasts.length);
    return vector;
  }

  /** The inverse of {@link #toVector}. */
  public void setVector(double[] vector) {
    setCoefficients(vector);
    for (int d = 0; d < dispersions[0].length; d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        setDispersion(j, d, vector[layout.dispersionIndex(j, d)]);
      }
    }
    setContrasts(vector, layout.firstContrast());
  }

  void copyCoefficients(double[] vector) {
    int p = layout.p();
    for (int j = 0; j < layout.k(); j++) {
      System.arraycopy(coefficients[j], 0, vector, layout.coefficientIndex(j, 0), p);
    }
    System.arraycopy(coefficients[0], p, vector, layout.coefficientIndex(0, p), layout.shared());
  }

  void setCoefficients(double[] vector) {
    int p = layout.p();
    for (int j = 0; j < layout.k(); j++) {
      System.arraycopy(vector, layout.coefficientIndex(j, 0), coefficients[j], 0, p);
      System.arraycopy(vector, layout.coefficientIndex(j, p), coefficients[j], p, layout.shared());
    }
  }
}
