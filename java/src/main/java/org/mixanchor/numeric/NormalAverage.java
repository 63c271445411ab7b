package org.mixanchor.numeric;

import java.util.Arrays;
import java.util.function.Consumer;

/** A workspace for a smooth function's means over normal distributions, by the trapezoidal rule. */
public final class NormalAverage {
  /** In deviations, and in units of the function's scale. The error is then under 1e-5. */
  private static final double STEP = 0.8;

  private static final double LEAST_STEP = 0.02;
  private static final double REACH = 5.5;

  /** An exponential moves the mass out by its deviation. It overflows beyond about this one. */
  private static final double MOST_SHIFT = 12;

  private final double[] centre;
  private final double[] values;

  public NormalAverage(int capacity) {
    centre = new double[capacity];
    values = new double[capacity];
  }

  /**
   * Turns n means into the function's, and their variances into deviations.
   *
   * @param scale the distance within which the function can bend
   * @param function which replaces the first n entries of an array by its values there
   */
  public void apply(
      double[] means, double[] variances, int n, double scale, Consumer<double[]> function) {
    double widest = 0;
    for (int i = 0; i < n; i++) {
      variances[i] = Math.sqrt(variances[i]);
      widest = Math.max(widest, variances[i] / scale);
    }
    double step = Math.max(LEAST_STEP, STEP / Math.max(1, widest));
    System.arraycopy(means, 0, centre, 0, n);
    Arrays.fill(means, 0, n, 0);
    int last = (int) Math.ceil((REACH + Math.min(widest, MOST_SHIFT)) / step);
    double total = 0;
    for (int node = -last; node <= last; node++) {
      double x = node * step;
      double weight = Math.exp(-x * x / 2);
      System.arraycopy(centre, 0, values, 0, n);
      Kernels.addScaled(variances, x, values, n);
      function.accept(values);
      Kernels.addScaled(values, weight, means, n);
      total += weight;
    }
    Kernels.scale(means, 1 / total, means, n);
  }
}
