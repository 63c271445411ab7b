package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Dispersion;

/** Normal errors about the linear predictor. */
class GaussianFamily implements LocationScale {
  @Override
  public List<Dispersion> dispersions() {
    return List.of(Dispersion.SIGMA);
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    double peak = shift + dispersions[0] / 2 + StandardNormal.LOG_PEAK;
    Kernels.squaredGap(block.y, eta, peak, -Math.exp(dispersions[0]) / 2, out, block.rows);
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    int n = block.rows;
    double precision = Math.exp(dispersions[0]);
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    Kernels.subtract(block.y, eta, terms.score, n);
    Kernels.scale(terms.score, precision, terms.score, n);
    Arrays.fill(terms.curvature, 0, n, precision);
    Kernels.squaredGap(block.y, eta, 0.5, -precision / 2, terms.dispersionScore[0], n);
    Kernels.squaredGap(block.y, eta, 0, precision / 2, terms.information[0][0], n);
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return eta + random.normal() * Math.exp(-dispersions[0] / 2);
  }

  @Override
  public StandardError standardError(double[] dispersions) {
    return new StandardNormal();
  }

  @Override
  public boolean isNormal() {
    return true;
  }
}
