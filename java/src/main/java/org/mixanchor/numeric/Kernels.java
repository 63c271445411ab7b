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
  /** Too little to affect a draw or a sum, yet it keeps their products from being subnormal. */
  private static final double LEAST_ODDS = 4e-18;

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
      // Under a sparse prior nearly all are zero.
      if (coefficients[c] != 0 || coefficients[c + 1] != 0) {
        addPair(columns[c], coefficients[c], columns[c + 1], coefficients[c + 1], out, n);
      }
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

  /** Exchanges entries so that none of the first is above the second. */
  static void sort(double[] lower, double[] upper, int n) {
    for (int i = 0; i < n; i++) {
      double x = lower[i];
      double y = upper[i];
      lower[i] = Math.min(x, y);
      upper[i] = Math.max(x, y);
    }
  }

  /** out = a + b · (x − y)². */
  public static void squaredGap(double[] x, double[] y, double a, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double gap = x[i] - y[i];
      out[i] = a + b * gap * gap;
    }
  }

  /**
   * out = exp(x − top) for x ≤ top, to within 2e-13: one over a polynomial of the gap/256, squared
   * 8 times. A long gap overflows, so it needs no test.
   */
  public static void expBelow(double[] x, double[] top, double[] out, int n) {
    taylor(x, top, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = LEAST_ODDS + 1 / power256(out[i]);
    }
  }

  /** Adds the same to a total, and overwrites x. */
  static void addExpBelow(double[] x, double[] top, double[] total, int n) {
    taylor(x, top, x, n);
    for (int i = 0; i < n; i++) {
      total[i] += 1 / power256(x[i]);
    }
  }

  private static void taylor(double[] x, double[] top, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = top[i] - x[i];
      out[i] =
          1
              + t
                  * (0x1p-8
                      + t
                          * (0x1p-16 / 2
                              + t * (0x1p-24 / 6 + t * (0x1p-32 / 24 + t * (0x1p-40 / 120)))));
    }
  }

  private static double power256(double x) {
    double t = x * x;
    t *= t;
    t *= t;
    t *= t;
    t *= t;
    t *= t;
    t *= t;
    return t * t;
  }

  static void power256(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = power256(x[i]);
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
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      a += x[i];
      b += x[i + 1];
      c += x[i + 2];
      d += x[i + 3];
    }
    for (; i < n; i++) {
      a += x[i];
    }
    return (a + b) + (c + d);
  }

  /** Σ log x for x between 1 and 200, with one log for each 128 terms. */
  public static double sumOfLogs(double[] x, int n) {
    int whole = n & ~3;
    double rest = 1;
    for (int i = whole; i < n; i++) {
      rest *= x[i];
    }
    double total = whole < n ? Math.log(rest) : 0;
    for (int from = 0; from < whole; from += 128) {
      int to = Math.min(from + 128, whole);
      double a = 1;
      double b = 1;
      double c = 1;
      double d = 1;
      for (int i = from; i < to; i += 4) {
        a *= x[i];
        b *= x[i + 1];
        c *= x[i + 2];
        d *= x[i + 3];
      }
      total += Math.log((a * b) * (c * d));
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
