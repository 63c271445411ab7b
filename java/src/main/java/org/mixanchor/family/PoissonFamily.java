package org.mixanchor.family;

import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/** Counts, with the log link. */
final class PoissonFamily implements Counts, LogLink {
  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    Elementary.exp(eta, terms.curvature, block.rows);
    logDensity(block.y, eta, terms.curvature, block.constants[0], shift, out, block.rows);
  }

  private static void logDensity(
      double[] y,
      double[] eta,
      double[] rate,
      double[] constant,
      double shift,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = y[i] * eta[i] - rate[i] + constant[i] + shift;
    }
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    // This leaves the rates as the curvatures.
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    Kernels.subtract(block.y, terms.curvature, terms.score, block.rows);
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean;
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return random.poisson(LogLink.mean(eta));
  }
}
