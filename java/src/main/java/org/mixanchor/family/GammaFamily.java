package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.DispersionPrior;

/** Positive responses with the log link, and the variance mean²/shape. */
final class GammaFamily implements LogLink {
  /** The shape is nearly the precision of the log response, and takes a precision's prior. */
  private static final Dispersion SHAPE =
      Dispersion.above("shape", 0, 0, -20, 25, DispersionPrior.PRECISION);

  @Override
  public List<Dispersion> dispersions() {
    return List.of(SHAPE);
  }

  @Override
  public boolean allows(double y, double trials) {
    return y > 0;
  }

  @Override
  public boolean hasMassAt(double y) {
    return false;
  }

  /** A structural zero has no density here, and needs only to stay finite. */
  @Override
  public double empiricalEta(double y, double trials) {
    return y > 0 ? Math.log(y) : 0;
  }

  /** log y. */
  @Override
  public double[][] prepare(RowBlock block) {
    return new double[][] {block.byRow(i -> empiricalEta(block.y[i], 1))};
  }

  /** It leaves y/mean, and half the unit deviance, in the first two scratch arrays. */
  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    int n = block.rows;
    double shape = Math.exp(dispersions[0]);
    double[] ratio = terms.scratch[0];
    double[] deviance = terms.scratch[1];
    Kernels.subtract(block.constants[0], eta, deviance, n);
    Elementary.exp(deviance, ratio, n);
    for (int i = 0; i < n; i++) {
      deviance[i] = Math.abs(ratio[i] - 1 - deviance[i]);
    }
    double peak = shift + shape * (dispersions[0] - 1) - LogGamma.value(shape);
    Kernels.affine(deviance, peak, -shape, out, n);
    Kernels.addScaled(block.constants[0], -1, out, n);
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    int n = block.rows;
    double shape = Math.exp(dispersions[0]);
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    Kernels.affine(terms.scratch[0], -shape, shape, terms.score, n);
    Kernels.scale(terms.scratch[0], shape, terms.curvature, n);
    double slope = shape * (dispersions[0] - Digamma.value(shape));
    Kernels.affine(terms.scratch[1], slope, -shape, terms.dispersionScore[0], n);
    Arrays.fill(terms.information[0][0], 0, n, shape * (shape * Trigamma.value(shape) - 1));
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean * mean;
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    double value = LogLink.mean(eta + random.logGamma(Math.exp(dispersions[0])) - dispersions[0]);
    return Math.max(value, Double.MIN_NORMAL);
  }
}
