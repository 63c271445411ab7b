package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * The exponential and the logarithm of whole arrays, to a relative error under 1e-12. The JIT
 * compiler does not vectorise {@link Math#exp} or {@link Math#log}, but does these polynomials, if
 * each loop is tiny. No output may be its input.
 */
public final class Elementary {
  /** The polynomial holds up to here. */
  private static final double POLYNOMIAL_RANGE = 32;

  /** exp stops growing here, where sums of its squares still fit in a double. */
  public static final double HIGHEST_EXPONENT = 200;

  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double LOG_TWO = Math.log(2);

  private Elementary() {}

  /** out = exp(x): Taylor's polynomial of x/256, squared 8 times. */
  public static void exp(double[] x, double[] out, int n) {
    boolean inRange = isInRange(x, out, n);
    highTerms(x, out, n);
    lowTerms(x, out, n);
    Kernels.power256(out, n);
    for (int i = 0; !inRange && i < n; i++) {
      if (Math.abs(x[i]) > POLYNOMIAL_RANGE) {
        out[i] = Math.exp(Math.min(x[i], HIGHEST_EXPONENT));
      }
    }
  }

  /** A loop with a test in it is not vectorised, but the library's comparison is. */
  private static boolean isInRange(double[] x, double[] clamped, int n) {
    for (int i = 0; i < n; i++) {
      clamped[i] = Math.max(-POLYNOMIAL_RANGE, Math.min(x[i], POLYNOMIAL_RANGE));
    }
    return Arrays.equals(x, 0, n, clamped, 0, n);
  }

  private static void highTerms(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = x[i] * (1.0 / 256);
      out[i] =
          1.0 / 120 + t * (1.0 / 720 + t * (1.0 / 5040 + t * (1.0 / 40320 + t * (1.0 / 362880))));
    }
  }

  private static void lowTerms(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = x[i] * (1.0 / 256);
      out[i] = 1 + t * (1 + t * (1.0 / 2 + t * (1.0 / 6 + t * (1.0 / 24 + t * out[i]))));
    }
  }

  /**
   * out = log(1 + x) for finite x ≥ 0, which it overwrites. With 1 + x = 2^e · m and m near one,
   * that is e log 2 + 2 atanh(s), where s = (m − 1)/(m + 1).
   */
  public static void log1p(double[] x, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      long exponent = (Double.doubleToRawLongBits(1 + x[i]) - ROOT_HALF_BITS) >> 52;
      scratch[i] = Double.longBitsToDouble((exponent + 1023) << 52);
      out[i] = LOG_TWO * (int) exponent;
    }
    reduce(x, scratch, n);
    highOddTerms(x, scratch, n);
    addLowOddTerms(x, scratch, out, n);
  }

  /** Subtracting the power of two from one first keeps every digit of a tiny x. */
  private static void reduce(double[] x, double[] power, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = (x[i] + (1 - power[i])) / (x[i] + (1 + power[i]));
    }
  }

  private static void highOddTerms(double[] s, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = s[i] * s[i];
      out[i] = 2.0 / 7 + t * (2.0 / 9 + t * (2.0 / 11 + t * (2.0 / 13 + t * (2.0 / 15))));
    }
  }

  private static void addLowOddTerms(double[] s, double[] high, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = s[i] * s[i];
      out[i] += s[i] * (2 + t * (2.0 / 3 + t * (2.0 / 5 + t * high[i])));
    }
  }

  /**
   * odds = exp(−|x|) and out = log(1 + odds), to an absolute error under 1e-12. Odds of at most one
   * need no exponent taken out: the log is that of √2, plus 2 atanh(s) for a small s.
   */
  public static void logisticTerms(
      double[] x, double[] odds, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      scratch[i] = Math.abs(x[i]);
    }
    Arrays.fill(out, 0, n, 0);
    Kernels.expBelow(out, scratch, odds, n);
    for (int i = 0; i < n; i++) {
      scratch[i] = (odds[i] + (1 - ROOT_TWO)) / (odds[i] + (1 + ROOT_TWO));
    }
    highOddTerms(scratch, out, n);
    for (int i = 0; i < n; i++) {
      double t = scratch[i] * scratch[i];
      out[i] = LOG_TWO / 2 + scratch[i] * (2 + t * (2.0 / 3 + t * (2.0 / 5 + t * out[i])));
    }
  }
}
