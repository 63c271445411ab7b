package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.DispersionPrior;

/** Counts with the log link, and the variance mean + mean²/shape. */
final class NegbinomialFamily implements Counts, LogLink {
  /** Exponential on 1/√shape, which leaves room for the Poisson limit. */
  private static final DispersionPrior PRIOR =
      new DispersionPrior(
          "overdispersion", 1, false, (u, mean) -> -Math.exp(-u / 2) / mean - u / 2);

  private static final Dispersion SHAPE = Dispersion.above("shape", 0, 0, -20, 36, PRIOR);

  /** A larger shape would magnify the absolute error of the quicker logarithm. */
  private static final double MODERATE_SHAPE = 20;

  @Override
  public List<Dispersion> dispersions() {
    return List.of(SHAPE);
  }

  /** −log y!, and the largest count. */
  @Override
  public double[][] prepare(RowBlock block) {
    double[] largest = {Arrays.stream(block.y).max().orElse(0)};
    return new double[][] {Counts.super.prepare(block)[0], largest};
  }

  /** With z = eta − log shape, log(1 + mean/shape) is the binomial's log(1 + exp z). */
  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    double shape = Math.exp(dispersions[0]);
    if (shape > MODERATE_SHAPE) {
      logDensityFromMeans(block, eta, dispersions, shift, out, terms);
      return;
    }
    int n = block.rows;
    double[] z = terms.scratch[2];
    double[] logRatio = terms.scratch[1];
    Kernels.affine(eta, -dispersions[0], 1, z, n);
    Elementary.logisticTerms(z, terms.scratch[0], logRatio, terms.scratch[3], n);
    addPositivePart(z, logRatio, n);
    new RisingFactorial(shape, block.constants[1][0]).logs(block.y, out, n);
    addKernel(block.y, eta, logRatio, shape, out, n);
    addConstants(block.constants[0], shift, out, n);
  }

  private static void addPositivePart(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += 0.5 * (x[i] + Math.abs(x[i]));
    }
  }

  private static void addConstants(double[] constant, double shift, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += constant[i] + shift;
    }
  }

  /** It leaves the means, and log(1 + mean/shape), in the first two scratch arrays. */
  private static void logDensityFromMeans(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    int n = block.rows;
    double shape = Math.exp(dispersions[0]);
    Elementary.exp(eta, terms.scratch[0], n);
    Kernels.scale(terms.scratch[0], 1 / shape, terms.scratch[2], n);
    Elementary.log1p(terms.scratch[2], terms.scratch[1], terms.scratch[3], n);
    new RisingFactorial(shape, block.constants[1][0]).logs(block.y, out, n);
    double[] capped = terms.scratch[2];
    for (int i = 0; i < n; i++) {
      capped[i] = Math.min(eta[i], Elementary.HIGHEST_EXPONENT);
    }
    addKernel(block.y, capped, terms.scratch[1], shape, out, n);
    addConstants(block.constants[0], shift, out, n);
  }

  private static void addKernel(
      double[] y, double[] eta, double[] logRatio, double shape, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += y[i] * eta[i] - (y[i] + shape) * logRatio[i];
    }
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    logDensityFromMeans(block, eta, dispersions, 0, terms.logDensity, terms);
    double shape = Math.exp(dispersions[0]);
    double[] mean = terms.scratch[0];
    double[] logRatio = terms.scratch[1];
    double[] score = terms.dispersionScore[0];
    double[] information = terms.information[0][0];
    new RisingFactorial(shape, block.constants[1][0])
        .derivatives(block.y, score, information, block.rows);
    for (int i = 0; i < block.rows; i++) {
      double inverse = 1 / (shape + mean[i]);
      double excess = mean[i] * inverse;
      double expected = (block.y[i] + shape) * excess;
      terms.score[i] = block.y[i] - expected;
      terms.curvature[i] = expected * shape * inverse;
      score[i] += expected - shape * logRatio[i];
      information[i] += terms.curvature[i] + shape * (logRatio[i] - 2 * excess);
    }
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean + mean * mean * Math.exp(-dispersions[0]);
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return random.poisson(
        LogLink.mean(eta + random.logGamma(Math.exp(dispersions[0])) - dispersions[0]));
  }
}
