package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * Loops over the first n entries of a few arrays.
 *
 * <p>Each loop is tiny and indexes every array alike, which is what the JIT compiler needs to
 * vectorise it with no JVM flag. None uses {@code Math.fma}, so none is slow on a processor without
 * it.
 */
public final class Kernels {
  /** Below this, exp is under 2⁻⁵³ of a row's largest term and cannot affect a draw or a sum. */
  private static final double LOWEST_EXPONENT = -40;

  private Kernels() {}

  /** out = Σ coefficients[c] · columns[c]. */
  public static void combine(double[][] columns, double[] coefficients, double[] out, int n) {
    int count = coefficients.length;
    int c = 2 - count % 2;
    if (count == 0) {
      Arrays.fill(out, 0, n, 0);
    } else if (c == 1) {
      scale(columns[0], coefficients[0], out, n);
    } else {
      setPair(columns[0], coefficients[0], columns[1], coefficients[1], out, n);
    }
    for (; c < count; c += 2) {
      addPair(columns[c], coefficients[c], columns[c + 1], coefficients[c + 1], out, n);
    }
  }

  private static void setPair(double[] x, double a, double[] y, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  private static void addPair(double[] x, double a, double[] y, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a * x[i] + b * y[i];
    }
  }

  /** out = a · x. */
  public static void scale(double[] x, double a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i];
    }
  }

  /** out += a · x. */
  public static void addScaled(double[] x, double a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a * x[i];
    }
  }

  /** out = x + y. */
  public static void add(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] + y[i];
    }
  }

  /** out += a. */
  public static void shift(double a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a;
    }
  }

  /** out = x · y. */
  public static void multiply(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** out += a · x · y. */
  public static void addProduct(double[] x, double[] y, double a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a * x[i] * y[i];
    }
  }

  /** out = x − y. */
  public static void subtract(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] - y[i];
    }
  }

  /** out = a + b · x. */
  public static void affine(double[] x, double a, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a + b * x[i];
    }
  }

  /** out = 1 / x. */
  public static void invert(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 / x[i];
    }
  }

  /** out = max(x, y). */
  public static void max(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(x[i], y[i]);
    }
  }

  /** out = a + b · (x − y)². */
  public static void squaredGap(double[] x, double[] y, double a, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double gap = x[i] - y[i];
      out[i] = a + b * gap * gap;
    }
  }

  /** out = exp(x − top) for x ≤ top, to within 2e-13: a polynomial of x/256, squared 8 times. */
  public static void expBelow(double[] x, double[] top, double[] out, int n) {
    clampedGap(x, top, out, n);
    taylor(out, n);
    power256(out, n);
  }

  private static void clampedGap(double[] x, double[] top, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(x[i] - top[i], LOWEST_EXPONENT) * (1.0 / 256);
    }
  }

  private static void taylor(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double t = x[i];
      x[i] = 1 + t * (1 + t * (1.0 / 2 + t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120)))));
    }
  }

  static void power256(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double t = x[i];
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      t *= t;
      x[i] = t * t;
    }
  }

  /** Σ x · y. The JIT compiler may not reorder a sum, so four run side by side. */
  public static double dot(double[] x, double[] y, int n) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < n; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** Σ x. */
  public static double sum(double[] x, int n) {
    double even = 0;
    double odd = n % 2 == 1 ? x[n - 1] : 0;
    for (int i = 0; i < n - 1; i += 2) {
      even += x[i];
      odd += x[i + 1];
    }
    return even + odd;
  }

  /** Σ log x for x between 1 and 200, with one log for each 128 terms. */
  public static double sumOfLogs(double[] x, int n) {
    double total = n % 2 == 1 ? Math.log(x[n - 1]) : 0;
    for (int from = 0; from < n - 1; from += 128) {
      int to = Math.min(from + 128, n - 1);
      double even = 1;
      double odd = 1;
      for (int i = from; i < to; i += 2) {
        even *= x[i];
        odd *= x[i + 1];
      }
      total += Math.log(even * odd);
    }
    return total;
  }

  /** These entries of each column. */
  public static double[][] pick(double[][] columns, int[] indices) {
    double[][] picked = new double[columns.length][];
    for (int c = 0; c < columns.length; c++) {
      picked[c] = pick(columns[c], indices);
    }
    return picked;
  }

  /** These entries; none of an empty array. */
  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[values.length == 0 ? 0 : indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }
}
