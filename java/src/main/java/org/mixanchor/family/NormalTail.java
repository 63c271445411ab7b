package org.mixanchor.family;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The log of the standard normal's upper tail, from a table of Taylor series. A censored row needs
 * it in every pass, and the error function with a logarithm is far slower.
 */
final class NormalTail {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Below the table the log is zero to rounding, and above it the error function serves. */
  private static final int LOWEST = -9;

  private static final int HIGHEST = 23;
  private static final int NODES_A_UNIT = 16;
  private static final int TERMS = 7;
  private static final double[] SERIES = tabulate();

  private NormalTail() {}

  static double log(double z) {
    if (!(z > LOWEST && z < HIGHEST)) {
      return z <= LOWEST ? 0 : direct(z);
    }
    int node = nearest(z);
    double step = z - position(node);
    double sum = 0;
    for (int n = TERMS - 1; n >= 0; n--) {
      sum = sum * step + SERIES[node * TERMS + n];
    }
    return sum;
  }

  /** The density over the tail, which is minus the slope of {@link #log}. */
  static double hazard(double z) {
    if (!(z > LOWEST && z < HIGHEST)) {
      return z <= LOWEST ? 0 : directHazard(z);
    }
    int node = nearest(z);
    double step = z - position(node);
    double sum = 0;
    for (int n = TERMS - 1; n > 0; n--) {
      sum = sum * step - n * SERIES[node * TERMS + n];
    }
    return sum;
  }

  private static int nearest(double z) {
    return (int) ((z - LOWEST) * NODES_A_UNIT + 0.5);
  }

  private static double directHazard(double z) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(ROOT_HALF * z);
  }

  private static double position(int node) {
    return LOWEST + (double) node / NODES_A_UNIT;
  }

  private static double direct(double z) {
    return z > 0
        ? Math.log(Erfcx.value(ROOT_HALF * z) / 2) - z * z / 2
        : Math.log1p(-Erfc.value(-ROOT_HALF * z) / 2);
  }

  /** The log tail's slope is minus the hazard h, whose series follows from h′ = h (h − z). */
  private static double[] tabulate() {
    int nodes = (HIGHEST - LOWEST) * NODES_A_UNIT + 1;
    double[] series = new double[nodes * TERMS];
    double[] hazard = new double[TERMS];
    for (int node = 0; node < nodes; node++) {
      double z = position(node);
      series[node * TERMS] = direct(z);
      hazard[0] = directHazard(z);
      for (int n = 1; n < TERMS; n++) {
        series[node * TERMS + n] = -hazard[n - 1] / n;
        double slope = -z * hazard[n - 1] - (n > 1 ? hazard[n - 2] : 0);
        for (int m = 0; m < n; m++) {
          slope += hazard[m] * hazard[n - 1 - m];
        }
        hazard[n] = slope / n;
      }
    }
    return series;
  }
}
