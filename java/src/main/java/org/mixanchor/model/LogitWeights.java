package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.Softmax;

/** Weights that depend on a unit's concomitants through a multinomial logit. */
final class LogitWeights implements Mixing {
  private final int k;
  private final int terms;
  private final double[][] logit;
  private final Softmax softmax;
  private final double[] size;
  private final double[] logTotal;
  private final double[] curvature;
  private final double[] working;
  private final double[] weighted;

  LogitWeights(Shape shape, int capacity) {
    k = shape.k();
    terms = shape.concomitants();
    logit = new double[k][capacity];
    softmax = new Softmax(k, capacity);
    size = new double[capacity];
    logTotal = new double[capacity];
    curvature = new double[capacity];
    working = new double[capacity];
    weighted = new double[capacity];
  }

  @Override
  public double sharedLogWeight(Parameters at, int j) {
    return 0;
  }

  @Override
  public void addUnitLogWeights(Block block, Parameters at, double[][] logJoint) {
    evaluate(block, at);
    softmax.logTotals(logTotal, block.units);
    for (int j = 0; j < k; j++) {
      Kernels.add(logJoint[j], logit[j], logJoint[j], block.units);
      Kernels.addScaled(logTotal, -1, logJoint[j], block.units);
    }
  }

  @Override
  public void weights(Block block, Parameters at, double[][] out) {
    evaluate(block, at);
    double[][] weights = softmax.normalise(block.units);
    for (int j = 0; j < k; j++) {
      System.arraycopy(weights[j], 0, out[j], 0, block.units);
    }
  }

  @Override
  public void expand(Block block, Parameters at, double[][] shares, Quadratic out) {
    int n = block.units;
    evaluate(block, at);
    softmax.logTotals(logTotal, n);
    double[][] weights = softmax.normalise(n);
    Arrays.fill(size, 0, n, 0);
    for (int j = 0; j < k; j++) {
      Kernels.add(size, shares[j], size, n);
      out.value += Kernels.dot(shares[j], logit[j], n);
    }
    out.value -= Kernels.dot(size, logTotal, n);
    for (int j = 1; j < k; j++) {
      for (int u = 0; u < n; u++) {
        working[u] = shares[j][u] - size[u] * weights[j][u];
      }
      for (int l = 1; l < k; l++) {
        // The curvature in logits j and l is size · weight_j · (δ_jl − weight_l).
        double same = j == l ? 1 : 0;
        for (int u = 0; u < n; u++) {
          curvature[u] = size[u] * weights[j][u] * (same - weights[l][u]);
          working[u] += curvature[u] * logit[l][u];
        }
        if (l <= j) {
          addCurvature(block, j, l, out);
        }
      }
      for (int a = 0; a < terms; a++) {
        out.linear[(j - 1) * terms + a] += Kernels.dot(working, block.concomitant[a], n);
      }
    }
  }

  private void addCurvature(Block block, int j, int l, Quadratic out) {
    for (int a = 0; a < terms; a++) {
      Kernels.multiply(curvature, block.concomitant[a], weighted, block.units);
      double[] row = out.curvature[(j - 1) * terms + a];
      for (int b = 0; b < (l == j ? a + 1 : terms); b++) {
        row[(l - 1) * terms + b] += Kernels.dot(weighted, block.concomitant[b], block.units);
      }
    }
  }

  private void evaluate(Block block, Parameters at) {
    for (int j = 0; j < k; j++) {
      Kernels.combine(block.concomitant, at.mixing[j], logit[j], block.units);
    }
    softmax.exponentiate(logit, block.units);
  }
}
