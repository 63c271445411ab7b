package org.mixanchor.loo;

import org.mixanchor.numeric.NormalScores;

/**
 * The standard error of the log of an estimate with relative error c: the standard deviation of
 * log(1 + cz) over 1,000 normal scores z, leaving out those with no log.
 */
final class LogScaleError {
  private static final int POINTS = 1000;

  /** Below this c, |cz| is under 0.65, and the series is exact to rounding. */
  private static final double SERIES_LIMIT = 0.2;

  private static final int TERMS = 32;
  private static final double[] SCORES = scores();
  private static final double[] SERIES = series();

  private LogScaleError() {}

  static double of(double relativeError) {
    if (relativeError < SERIES_LIMIT) {
      double sum = 0;
      for (int term = TERMS - 1; term >= 0; term--) {
        sum = sum * relativeError * relativeError + SERIES[term];
      }
      return relativeError * Math.sqrt(sum);
    }
    int count = 0;
    double sum = 0;
    double squares = 0;
    for (double score : SCORES) {
      double value = 1 + relativeError * score;
      if (value > 0) {
        double log = Math.log(value);
        count++;
        sum += log;
        squares += log * log;
      }
    }
    return Math.sqrt((squares - sum * sum / count) / (count - 1));
  }

  private static double[] scores() {
    NormalScores table = new NormalScores(POINTS);
    double[] scores = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      scores[i] = table.of(i, i);
    }
    return scores;
  }

  /** The variance's coefficients of c², c⁴, …: that of cᵈ is Σ cov(zᵃ, zᵇ) / ab over a + b = d. */
  private static double[] series() {
    double[] moments = new double[2 * TERMS + 1];
    for (double score : SCORES) {
      double power = 1;
      for (int degree = 0; degree < moments.length; degree++) {
        moments[degree] += power / POINTS;
        power *= score;
      }
    }
    double[] series = new double[TERMS];
    for (int term = 0; term < TERMS; term++) {
      int degree = 2 * term + 2;
      for (int a = 1; a < degree; a++) {
        series[term] += (moments[degree] - moments[a] * moments[degree - a]) / (a * (degree - a));
      }
      series[term] *= POINTS / (POINTS - 1.0);
    }
    return series;
  }
}
