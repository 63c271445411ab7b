package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;

/** One thread's workspace for every component's density on a block: the engine's hot path. */
public final class Densities {
  /** eta[j][i], the linear predictor of row i in component j. */
  public final double[][] eta;

  /** logJoint[j][u] = log(weight_j · density of unit u in component j). */
  public final double[][] logJoint;

  public final Softmax softmax;
  public final Mixing mixing;

  private final Shape shape;
  private final double[] byRow;

  public Densities(Shape shape, int capacity) {
    this.shape = shape;
    eta = new double[shape.k()][capacity];
    logJoint = new double[shape.k()][capacity];
    softmax = new Softmax(shape.k(), capacity);
    mixing = shape.newMixing(capacity);
    byRow = new double[capacity];
  }

  /** One for each of so many workers. */
  public static Densities[] array(Shape shape, Blocks blocks, int workers) {
    Densities[] array = new Densities[workers];
    Arrays.setAll(array, worker -> new Densities(shape, blocks.capacity()));
    return array;
  }

  /** Fills {@link #eta}. */
  public void predict(Block block, Parameters at) {
    for (int j = 0; j < shape.k(); j++) {
      predict(block, at, j);
    }
  }

  /** Fills {@link #eta} for one component. */
  public double[] predict(Block block, Parameters at, int j) {
    Kernels.combine(block.x, at.coefficients[j], eta[j], block.rows);
    if (block.offset.length > 0) {
      Kernels.add(eta[j], block.offset, eta[j], block.rows);
    }
    return eta[j];
  }

  /** Fills {@link #eta} and {@link #logJoint}. */
  public void evaluate(Block block, Parameters at) {
    for (int j = 0; j < shape.k(); j++) {
      predict(block, at, j);
      double logWeight = mixing.sharedLogWeight(at, j);
      if (block.isGrouped()) {
        shape.family().logDensity(block, eta[j], at.precision[j], 0, byRow);
        block.sumBySubject(byRow, logWeight, logJoint[j]);
      } else {
        shape.family().logDensity(block, eta[j], at.precision[j], logWeight, logJoint[j]);
      }
    }
    mixing.addUnitLogWeights(block, at, logJoint);
  }

  /** Evaluates, and fills {@link #softmax} with the odds of each component. */
  public Softmax weigh(Block block, Parameters at) {
    evaluate(block, at);
    softmax.exponentiate(logJoint, block.units);
    return softmax;
  }

  /** Weighs, and returns the log likelihood with every allocation summed out. */
  public double logLikelihood(Block block, Parameters at) {
    weigh(block, at);
    if (!block.hasCopies()) {
      return softmax.sumOfLogTotals(block.units);
    }
    softmax.logTotals(byRow, block.units);
    return block.total(byRow);
  }

  /** The log likelihood of a block of anchors whose set j lies in component {@code home[j]}. */
  public double anchoredLogLikelihood(Block block, Parameters at, int[] home) {
    evaluate(block, at);
    double total = 0;
    for (int u = 0; u < block.units; u++) {
      total += block.copies(u) * logJoint[home[block.anchorSet[u]]][u];
    }
    return total;
  }

  /** out[j][l] = the log likelihood of anchor set j, were it in component l. */
  public void anchorTerms(Blocks blocks, Parameters at, double[][] out) {
    for (double[] set : out) {
      Arrays.fill(set, 0);
    }
    for (int b = 0; b < blocks.anchored(); b++) {
      Block block = blocks.get(b);
      evaluate(block, at);
      for (int l = 0; l < out.length; l++) {
        for (int u = 0; u < block.units; u++) {
          out[block.anchorSet[u]][l] += block.copies(u) * logJoint[l][u];
        }
      }
    }
  }
}
