package org.mixanchor.family;

import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/** Successes in so many trials, with the logit link. */
final class BinomialFamily implements Counts {
  @Override
  public boolean allows(double y, double trials) {
    return Counts.isCount(y) && Counts.isCount(trials) && y <= trials;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return Math.log((y + 0.5) / (trials - y + 0.5));
  }

  @Override
  public double leastPriorVariance() {
    return 6.25;
  }

  /** The log of the binomial coefficient, and the trials. */
  @Override
  public double[][] prepare(RowBlock block) {
    double[] y = block.y;
    double[] trials = block.byRow(block::trials);
    double[] logChoose =
        block.byRow(
            i ->
                LogGamma.value(trials[i] + 1)
                    - LogGamma.value(y[i] + 1)
                    - LogGamma.value(trials[i] - y[i] + 1));
    return new double[][] {logChoose, trials};
  }

  /**
   * With the lesser odds, exp(−|eta|), nothing overflows under separation. They stay in scratch.
   */
  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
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

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    double[] lesserOdds = terms.scratch[0];
    double[] trials = block.constants[1];
    for (int i = 0; i < block.rows; i++) {
      double greater = 1 / (1 + lesserOdds[i]);
      terms.curvature[i] = trials[i] * lesserOdds[i] * greater * greater;
      terms.score[i] = block.y[i] - trials[i] * (0.5 + Math.copySign(greater - 0.5, eta[i]));
    }
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    Kernels.scale(eta, -1, terms.scratch[0], n);
    Elementary.exp(terms.scratch[0], eta, n);
    Kernels.shift(1, eta, n);
    Kernels.invert(eta, eta, n);
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean * (1 - mean);
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return random.binomial(trials, 1 / (1 + Math.exp(-eta)));
  }
}
