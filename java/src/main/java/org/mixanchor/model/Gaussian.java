package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/** Normal errors about the linear predictor. */
final class Gaussian implements Family {
  @Override
  public boolean isNormal() {
    return true;
  }

  @Override
  public boolean allows(double y, double trials) {
    return true;
  }

  @Override
  public double logConstant(double y, double trials) {
    return 0;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return y;
  }

  @Override
  public double defaultVariance(double scatter) {
    return 4 * scatter;
  }

  @Override
  public void logDensity(Block block, double[] eta, double precision, double shift, double[] out) {
    double peak = shift + Math.log(precision / (2 * Math.PI)) / 2;
    Kernels.squaredGap(block.y, eta, peak, -precision / 2, out, block.rows);
  }

  @Override
  public void expand(
      Block block, double[] eta, double[] curvature, double[] working, double[] value) {
    Arrays.fill(curvature, 0, block.rows, 1);
    System.arraycopy(block.y, 0, working, 0, block.rows);
    Kernels.multiply(block.y, block.y, value, block.rows);
  }

  @Override
  public double mean(double eta) {
    return eta;
  }

  @Override
  public double draw(double eta, double precision, double trials, RandomStream random) {
    return eta + random.normal() / Math.sqrt(precision);
  }
}
