package org.mixanchor.family;

import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/** The binomial's terms under its canonical link, in loops that are vectorised. */
final class LogitKernels {
  private LogitKernels() {}

  /**
   * With the lesser odds, exp(−|eta|), nothing overflows under separation. They stay in scratch.
   */
  static void logDensity(RowBlock block, double[] eta, double shift, double[] out, RowTerms terms) {
    int n = block.rows;
    double[] lesserOdds = terms.scratch[0];
    Elementary.logisticTerms(eta, lesserOdds, out, terms.scratch[1], n);
    toLogPartition(eta, block.constants[1], out, n);
    finish(block.y, eta, block.constants[0], shift, out, n);
  }

  private static void toLogPartition(double[] eta, double[] trials, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = trials[i] * (out[i] + 0.5 * (eta[i] + Math.abs(eta[i])));
    }
  }

  private static void finish(
      double[] y, double[] eta, double[] constant, double shift, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = y[i] * eta[i] - out[i] + constant[i] + shift;
    }
  }

  static void differentiate(RowBlock block, double[] eta, RowTerms terms) {
    logDensity(block, eta, 0, terms.logDensity, terms);
    double[] lesserOdds = terms.scratch[0];
    double[] trials = block.constants[1];
    for (int i = 0; i < block.rows; i++) {
      double greater = 1 / (1 + lesserOdds[i]);
      terms.curvature[i] = trials[i] * lesserOdds[i] * greater * greater;
      terms.score[i] = block.y[i] - trials[i] * (0.5 + Math.copySign(greater - 0.5, eta[i]));
    }
  }

  static void mean(double[] eta, int n, RowTerms terms) {
    Kernels.scale(eta, -1, terms.scratch[0], n);
    Elementary.exp(terms.scratch[0], eta, n);
    Kernels.shift(1, eta, n);
    Kernels.invert(eta, eta, n);
  }
}
