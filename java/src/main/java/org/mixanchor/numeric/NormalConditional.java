package org.mixanchor.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The normal distribution of some of a vector's entries, given the others, under a sum of quadratic
 * forms. Its mean is EM's update, and a step under it is the sampler's.
 */
public final class NormalConditional {
  private final int[] free;
  private final int[] held;
  private final int size;
  private final Cholesky precision;
  private final double[] mean;
  private final double[] work;

  /** For those entries of a vector of this length that are {@code chosen}. */
  public NormalConditional(int length, IntPredicate chosen) {
    free = IntStream.range(0, length).filter(chosen).toArray();
    held = IntStream.range(0, length).filter(chosen.negate()).toArray();
    size = free.length;
    precision = new Cholesky(size);
    mean = new double[size];
    work = new double[size];
  }

  /** The entries that it is about. */
  public int[] free() {
    return free;
  }

  public NormalConditional clear() {
    for (double[] row : precision.lower()) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(mean, 0);
    return this;
  }

  /** Adds scale times a form, whose other entries are held at {@code given}. */
  public NormalConditional add(Quadratic form, double scale, double[] given) {
    double[][] lower = precision.lower();
    for (int a = 0; a < size; a++) {
      double[] row = form.curvature[free[a]];
      for (int b = 0; b <= a; b++) {
        lower[a][b] += scale * row[free[b]];
      }
      double linear = form.linear[free[a]];
      for (int b : held) {
        linear -= form.entry(free[a], b) * given[b];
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

  /**
   * Divides the free entries by the precision, where a longer vector holds them at these places.
   */
  public void divide(double[] vector, IntUnaryOperator place) {
    for (int a = 0; a < size; a++) {
      work[a] = vector[place.applyAsInt(free[a])];
    }
    precision.solve(work);
    for (int a = 0; a < size; a++) {
      vector[place.applyAsInt(free[a])] = work[a];
    }
  }

  public void moveToMean(double[] x) {
    for (int a = 0; a < size; a++) {
      x[free[a]] = mean[a];
    }
  }

  /** An autoregressive step of x, which keeps this distribution. Correlation 0 is a fresh draw. */
  public void step(double[] x, double correlation, RandomStream random) {
    double spread = Math.sqrt(1 - correlation * correlation);
    for (int a = 0; a < size; a++) {
      work[a] = spread * random.normal();
    }
    precision.solveUpper(work);
    for (int a = 0; a < size; a++) {
      x[free[a]] = mean[a] + correlation * (x[free[a]] - mean[a]) + work[a];
    }
  }
}
