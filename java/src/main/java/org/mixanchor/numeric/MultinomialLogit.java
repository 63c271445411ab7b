package org.mixanchor.numeric;

/** One thread's workspace for the probabilities of several categories, given their log odds. */
public final class MultinomialLogit {
  /** logit[c][i], for the caller to fill. The first category's stays at zero. */
  public final double[][] logit;

  private final Softmax softmax;
  private final double[] logTotal;
  private int n;
  private boolean normalised;
  private boolean logged;

  public MultinomialLogit(int categories, int capacity) {
    logit = new double[categories][capacity];
    softmax = new Softmax(categories, capacity);
    logTotal = new double[capacity];
  }

  /** Takes so many entries of {@link #logit}. The other methods then describe those. */
  public void evaluate(int entries) {
    n = entries;
    softmax.exponentiate(logit, n);
    normalised = false;
    logged = false;
  }

  /** Each entry's log of Σ exp(logit), which a logit less is a log probability. */
  public double[] logTotal() {
    if (!logged) {
      softmax.logTotals(logTotal, n);
      logged = true;
    }
    return logTotal;
  }

  /** Their sum, for less work. */
  public double sumOfLogTotals() {
    return softmax.sumOfLogTotals(n);
  }

  /** By category and entry. */
  public double[][] probabilities() {
    if (!normalised) {
      softmax.normalise(n);
      normalised = true;
    }
    return softmax.odds;
  }

  /** The curvature in logits c and d, given c's expected counts: expected · (δ_cd − p_d). */
  public void curvature(int c, int d, double[] expected, double[] out) {
    Kernels.affine(probabilities()[d], c == d ? 1 : 0, -1, out, n);
    Kernels.multiply(out, expected, out, n);
  }
}
