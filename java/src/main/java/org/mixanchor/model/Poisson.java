package org.mixanchor.model;

import org.apache.commons.math3.special.Gamma;
import org.mixanchor.numeric.RandomStream;

/** Counts, with the log link. */
final class Poisson implements Family {
  /** No count comes near this rate, and sums of its squares still fit in a double. */
  private static final double HIGHEST_ETA = 200;

  @Override
  public boolean allows(double y, double trials) {
    return y >= 0 && y == Math.rint(y);
  }

  @Override
  public double logConstant(double y, double trials) {
    return -Gamma.logGamma(y + 1);
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return Math.log(y + 0.5);
  }

  @Override
  public double defaultVariance(double scatter) {
    return Math.max(4 * scatter, 2);
  }

  @Override
  public void logDensity(Block block, double[] eta, double precision, double shift, double[] out) {
    for (int i = 0; i < block.rows; i++) {
      out[i] = logDensity(block, i, eta[i], mean(eta[i])) + shift;
    }
  }

  private static double logDensity(Block block, int i, double eta, double rate) {
    return block.y[i] * Math.min(eta, HIGHEST_ETA) - rate + block.logConstant[i];
  }

  @Override
  public void expand(
      Block block, double[] eta, double[] curvature, double[] working, double[] value) {
    for (int i = 0; i < block.rows; i++) {
      double rate = mean(eta[i]);
      curvature[i] = rate;
      working[i] = block.y[i] + rate * (eta[i] - 1);
      value[i] = logDensity(block, i, eta[i], rate);
    }
  }

  @Override
  public double mean(double eta) {
    return Math.exp(Math.min(eta, HIGHEST_ETA));
  }

  @Override
  public double draw(double eta, double precision, double trials, RandomStream random) {
    return random.poisson(mean(eta));
  }
}
