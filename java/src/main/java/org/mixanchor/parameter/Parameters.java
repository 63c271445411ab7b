package org.mixanchor.parameter;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;

/** One value of a mixture's parameters, which EM and the sampler change in place. */
public final class Parameters {
  public final Layout layout;

  public final ResponseParameters[] responses;

  /** For each class: its log weight, or its logit's coefficients with the first's at zero. */
  public final double[][] logits;

  /** Zero coefficients, the dispersions' starting values, and equal weights. */
  public Parameters(Layout layout) {
    this.layout = layout;
    responses = new ResponseParameters[layout.responses().size()];
    for (int r = 0; r < responses.length; r++) {
      responses[r] = new ResponseParameters(layout.response(r));
    }
    logits = new double[layout.classes()][layout.weightTerms()];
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
   * A mixture whose component j is this one's {@code order[j]}; it may leave out or repeat some. If
   * it has as many, each place keeps its terms.
   */
  public Parameters renumbered(int[] order) {
    Parameters result =
        new Parameters(order.length == layout.k() ? layout : layout.withComponents(order));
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
    for (int r = 0; r < responses.length; r++) {
      responses[r].setComponent(j, other.responses[r], from);
    }
    System.arraycopy(other.logits[from], 0, logits[j], 0, logits[j].length);
  }

  private void setZeroClass(Parameters other) {
    for (int j = layout.k(); j < logits.length; j++) {
      setComponent(j, other, j - layout.k() + other.layout.k());
    }
  }

  /** Takes the other's dispersions. */
  public void setDispersions(Parameters other) {
    for (int r = 0; r < responses.length; r++) {
      double[][] given = other.responses[r].dispersions;
      Arrays.setAll(responses[r].dispersions, j -> given[j].clone());
    }
  }

  /** Whether every dispersion and weight is a number. */
  public boolean isPossible() {
    for (ResponseParameters response : responses) {
      if (!areFinite(response.dispersions)) {
        return false;
      }
    }
    return areFinite(logits);
  }

  private static boolean areFinite(double[][] part) {
    for (double[] values : part) {
      if (!Double.isFinite(Kernels.sum(values, values.length))) {
        return false;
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
    for (ResponseParameters response : responses) {
      response.copyTo(vector);
    }
    double[] contrasts = contrasts();
    System.arraycopy(contrasts, 0, vector, layout.firstContrast(), contrasts.length);
    return vector;
  }

  /** The inverse of {@link #toVector}. */
  public void setVector(double[] vector) {
    for (ResponseParameters response : responses) {
      response.setFrom(vector);
    }
    setContrasts(vector, layout.firstContrast());
  }
}
