package org.mixanchor.family;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/** Student's t distribution, for more than one degree of freedom. */
final class StandardStudent implements LocationScale.StandardError {
  /** From here up, differences of gamma functions lose more digits than their series do. */
  static final double SERIES = 100;

  /** From here up the tail is a normal one's, after Hill's (1970) first transformation. */
  private static final double NEARLY_NORMAL = 1e5;

  private static final int MOST_TERMS = 500;

  private final double df;
  private final double logPeak;

  StandardStudent(double df) {
    this.df = df;
    double square = 1 / (df * df);
    logPeak =
        df < SERIES
            ? LogGamma.value((df + 1) / 2) - LogGamma.value(df / 2) - Math.log(df * Math.PI) / 2
            : StandardNormal.LOG_PEAK + (-0.25 + square * (1.0 / 24 - square / 20)) / df;
  }

  double logPeak() {
    return logPeak;
  }

  /** The derivative of {@link #logPeak} in the degrees of freedom. */
  double logPeakSlope() {
    double square = 1 / (df * df);
    return df < SERIES
        ? (Digamma.value((df + 1) / 2) - Digamma.value(df / 2) - 1 / df) / 2
        : square * (0.25 + square * (-0.125 + square / 4));
  }

  /** The Fisher information of the degrees of freedom (Lange, Little and Taylor, 1989). */
  double information() {
    return df < SERIES
        ? (Trigamma.value(df / 2) - Trigamma.value((df + 1) / 2)) / 4
            - (df + 5) / (2 * df * (df + 1) * (df + 3))
        : (3.5 - 13 / df) / (df * df * df * df);
  }

  @Override
  public double logDensity(double z) {
    return logPeak - (df + 1) / 2 * log1p(z * z / df);
  }

  /** Math.log1p is several times slower than a log and this correction of its rounding. */
  private static double log1p(double x) {
    double sum = 1 + x;
    return Math.log(sum) + (x - (sum - 1)) / sum;
  }

  @Override
  public double decay(double z) {
    return (df + 1) * z / (df + z * z);
  }

  /** The tail is half an incomplete beta function, whose leading factor is the density. */
  @Override
  public double logUpperTail(double z) {
    double square = z * z;
    if (df > NEARLY_NORMAL) {
      return new StandardNormal()
          .logUpperTail(Math.copySign(Math.sqrt((df - 0.5) * log1p(square / df)), z));
    }
    if (square < 6 * df / (df + 8)) {
      double fraction = betaFraction(0.5, df / 2, square / (df + square));
      return Math.log(0.5 - z * Math.exp(logDensity(z)) * fraction);
    }
    double fraction = betaFraction(df / 2, 0.5, df / (df + square));
    double logTail = logDensity(z) + Math.log(Math.abs(z) * fraction / df);
    return z > 0 ? logTail : Math.log(1 - Math.exp(logTail));
  }

  /** The continued fraction of DLMF 8.17.22, by the forward recurrence of its convergents. */
  private static double betaFraction(double a, double b, double x) {
    double numeratorBefore = 1;
    double numerator = 1;
    double denominatorBefore = 1;
    double denominator = 1 - (a + b) * x / (a + 1);
    double value = numerator / denominator;
    for (int m = 1; m < MOST_TERMS; m++) {
      double even = m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m));
      double odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
      numeratorBefore = numerator + even * numeratorBefore;
      denominatorBefore = denominator + even * denominatorBefore;
      double scale = 1 / (denominatorBefore + odd * denominator);
      numerator = (numeratorBefore + odd * numerator) * scale;
      numeratorBefore *= scale;
      denominatorBefore *= scale;
      denominator = 1;
      if (Math.abs(numerator - value) < 1e-14 * numerator) {
        break;
      }
      value = numerator;
    }
    return numerator;
  }

  /** By parts: z times the tail, less the integral of z times the density. */
  @Override
  public double tailIntegral(double from, double to) {
    double start = (df + from * from) * Math.exp(logDensity(from)) / (df - 1);
    double below = from * Math.exp(logUpperTail(from));
    if (Double.isInfinite(to)) {
      return start - below;
    }
    // Near one degree of freedom each end's term is vast, and only their difference is finite.
    double logRatio = (df - 1) / 2 * (log1p(from * from / df) - log1p(to * to / df));
    double between =
        logRatio < 0
            ? -start * Math.expm1(logRatio)
            : (df + to * to) * Math.exp(logDensity(to)) / (df - 1) * Math.expm1(-logRatio);
    return between + to * Math.exp(logUpperTail(to)) - below;
  }
}
