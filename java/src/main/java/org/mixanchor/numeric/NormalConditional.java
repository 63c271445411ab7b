package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * The normal distribution of a range of a vector's entries, given the others, under a sum of
 * quadratic forms. Its mean is EM's update, and a step under it is the sampler's.
 */
public final class NormalConditional {
  private final int from;
  private final int size;
  private final Cholesky precision;
  private final double[] mean;
  private final double[] work;

  /** For entries {@code from} up to, but without, {@code to}. */
  public NormalConditional(int from, int to) {
    this.from = from;
    size = to - from;
    precision = new Cholesky(size);
    mean = new double[size];
    work = new double[size];
  }

  public NormalConditional clear() {
    for (double[] row : precision.lower()) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(mean, 0);
    return this;
  }

  /** Adds scale times a form, whose entries outside the range are held at {@code given}. */
  public NormalConditional add(Quadratic form, double scale, double[] given) {
    double[][] lower = precision.lower();
    for (int a = 0; a < size; a++) {
      double[] row = form.curvature[from + a];
      for (int b = 0; b <= a; b++) {
        lower[a][b] += scale * row[from + b];
      }
      double linear = form.linear[from + a];
      for (int b = 0; b < from; b++) {
        linear -= row[b] * given[b];
      }
      for (int b = from + size; b < given.length; b++) {
        linear -= form.curvature[b][from + a] * given[b];
      }
      mean[a] += scale * linear;
    }
    return this;
  }

  /** Call once all forms are added. */
  public NormalConditional solve() {
    precision.factor();
    precision.solve(mean);
    return this;
  }

  public void moveToMean(double[] x) {
    System.arraycopy(mean, 0, x, from, size);
  }

  /** An autoregressive step of x, which keeps this distribution. Correlation 0 is a fresh draw. */
  public void step(double[] x, double correlation, RandomStream random) {
    double spread = Math.sqrt(1 - correlation * correlation);
    for (int a = 0; a < size; a++) {
      work[a] = spread * random.normal();
    }
    precision.solveUpper(work);
    for (int a = 0; a < size; a++) {
      x[from + a] = mean[a] + correlation * (x[from + a] - mean[a]) + work[a];
    }
  }

  /** The log density of such a step, but for terms that depend on the correlation alone. */
  public double logStepDensity(double[] start, double[] end, double correlation) {
    for (int a = 0; a < size; a++) {
      work[a] = end[from + a] - mean[a] - correlation * (start[from + a] - mean[a]);
    }
    precision.multiplyUpper(work);
    return precision.logDeterminant()
        - Kernels.dot(work, work, size) / (2 * (1 - correlation * correlation));
  }
}
