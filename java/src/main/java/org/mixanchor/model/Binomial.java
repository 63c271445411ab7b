package org.mixanchor.model;

import org.apache.commons.math3.special.Gamma;
import org.mixanchor.numeric.RandomStream;

/** Successes in so many trials, with the logit link. */
final class Binomial implements Family {
  @Override
  public boolean allows(double y, double trials) {
    return y >= 0 && y <= trials && y == Math.rint(y) && trials == Math.rint(trials);
  }

  @Override
  public double logConstant(double y, double trials) {
    return Gamma.logGamma(trials + 1) - Gamma.logGamma(y + 1) - Gamma.logGamma(trials - y + 1);
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return Math.log((y + 0.5) / (trials - y + 0.5));
  }

  @Override
  public double defaultVariance(double scatter) {
    return Math.max(4 * scatter, 6.25);
  }

  @Override
  public void logDensity(Block block, double[] eta, double precision, double shift, double[] out) {
    for (int i = 0; i < block.rows; i++) {
      out[i] = logDensity(block, i, eta[i], Math.exp(-Math.abs(eta[i]))) + shift;
    }
  }

  /** With the lesser odds, exp(−|eta|), nothing overflows under separation. */
  private static double logDensity(Block block, int i, double eta, double lesserOdds) {
    double logPartition = Math.max(eta, 0) + Math.log(1 + lesserOdds);
    return block.y[i] * eta - block.trials[i] * logPartition + block.logConstant[i];
  }

  @Override
  public void expand(
      Block block, double[] eta, double[] curvature, double[] working, double[] value) {
    for (int i = 0; i < block.rows; i++) {
      double lesserOdds = Math.exp(-Math.abs(eta[i]));
      double greater = 1 / (1 + lesserOdds);
      double probability = 0.5 + Math.copySign(greater - 0.5, eta[i]);
      curvature[i] = block.trials[i] * lesserOdds * greater * greater;
      working[i] = block.y[i] - block.trials[i] * probability + curvature[i] * eta[i];
      value[i] = logDensity(block, i, eta[i], lesserOdds);
    }
  }

  @Override
  public double mean(double eta) {
    return 1 / (1 + Math.exp(-eta));
  }

  @Override
  public double draw(double eta, double precision, double trials, RandomStream random) {
    return random.binomial(trials, mean(eta));
  }
}
