package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.component.ComponentDensity;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;

/** One thread's workspace for every component's density on a block: the engine's hot path. */
public final class Densities {
  /** exp of this is zero, yet adding a log weight to it keeps that weight's digits. */
  private static final double EXCLUDED = -1000;

  /** eta[j][i], the linear predictor of row i in class j. */
  public final double[][] eta;

  /** logJoint[j][u] = log(weight_j · density of unit u in class j). */
  public final double[][] logJoint;

  public final Softmax softmax;
  public final Mixing mixing;

  /** For each class. */
  public final ComponentDensity[] classes;

  private final int k;
  private final boolean excludesZeros;
  private final double[] byUnit;

  public Densities(Model model, int capacity) {
    k = model.k();
    excludesZeros = model.excludesZeros();
    classes = model.newDensities(capacity);
    eta = new double[classes.length][capacity];
    logJoint = new double[classes.length][capacity];
    softmax = new Softmax(classes.length, capacity);
    mixing = model.newMixing(capacity);
    byUnit = new double[capacity];
  }

  /** One for each of so many workers. */
  public static Densities[] array(Model model, Blocks blocks, int workers) {
    Densities[] array = new Densities[workers];
    Arrays.setAll(array, worker -> new Densities(model, blocks.capacity()));
    return array;
  }

  /** Fills {@link #eta}. */
  public void predict(Block block, Parameters at) {
    for (int j = 0; j < k; j++) {
      predict(block, at, j);
    }
  }

  /** Fills {@link #eta} for one class. The zero class's stays at zero. */
  public double[] predict(Block block, Parameters at, int j) {
    if (j < k) {
      Kernels.combine(block.x, at.coefficients[j], eta[j], block.rows);
      if (block.offset.length > 0) {
        Kernels.add(eta[j], block.offset, eta[j], block.rows);
      }
    }
    return eta[j];
  }

  /** Fills {@link #eta} and {@link #logJoint}. */
  public void evaluate(Block block, Parameters at) {
    evaluateClasses(block, at, false);
    mixing.addUnitLogWeights(block, at, logJoint);
  }

  private void evaluateClasses(Block block, Parameters at, boolean accumulating) {
    for (int j = 0; j < classes.length; j++) {
      double logWeight = mixing.sharedLogWeight(at, j);
      predict(block, at, j);
      if (accumulating) {
        classes[j].logDensityToAccumulate(block, at, j, eta[j], logWeight, logJoint[j]);
      } else {
        classes[j].logDensity(block, at, j, eta[j], logWeight, logJoint[j]);
      }
      if (excludesZeros && j < k) {
        for (int u : block.zeroUnits) {
          logJoint[j][u] = EXCLUDED + logWeight;
        }
      }
    }
  }

  /** After {@link #evaluate}: unit u's log odds of class j against all others, however long. */
  public double logOdds(int j, int u) {
    double rival = Double.NEGATIVE_INFINITY;
    for (int l = 0; l < logJoint.length; l++) {
      rival = l == j ? rival : Math.max(rival, logJoint[l][u]);
    }
    double others = 0;
    for (int l = 0; logJoint.length > 2 && l < logJoint.length; l++) {
      others += l == j ? 0 : Math.exp(logJoint[l][u] - rival);
    }
    return logJoint[j][u] - rival - (logJoint.length > 2 ? Math.log(others) : 0);
  }

  /** Evaluates, and fills {@link #softmax} with the odds of each class. */
  public Softmax weigh(Block block, Parameters at) {
    evaluate(block, at);
    softmax.exponentiate(logJoint, block.units);
    return softmax;
  }

  /** Weighs, and returns the log likelihood with every allocation summed out. */
  public double logLikelihood(Block block, Parameters at) {
    weigh(block, at);
    return sumOfLogTotals(block);
  }

  /** The same on the way to the statistics. It leaves each unit's {@link #logJoint} shifted. */
  public double logLikelihoodToAccumulate(Block block, Parameters at) {
    evaluateClasses(block, at, true);
    double normalisers = mixing.addUnitLogitsToAccumulate(block, at, logJoint);
    softmax.exponentiate(logJoint, block.units);
    return sumOfLogTotals(block) - normalisers;
  }

  private double sumOfLogTotals(Block block) {
    if (!block.hasCopies()) {
      return softmax.sumOfLogTotals(block.units);
    }
    softmax.logTotals(byUnit, block.units);
    return block.total(byUnit);
  }

  /** The log likelihood for less work, since it leaves nothing else valid. */
  public double logLikelihoodAlone(Block block, Parameters at) {
    if (block.hasCopies()) {
      return logLikelihood(block, at);
    }
    evaluateClasses(block, at, false);
    double normalisers = mixing.addUnitLogits(block, at, logJoint);
    return softmax.sumOfLogTotals(logJoint, block.units) - normalisers;
  }

  /**
   * The log likelihood of a block of anchors whose set j lies in component {@code labelling[j]}.
   */
  public double anchoredLogLikelihood(Block block, Parameters at, int[] labelling) {
    evaluate(block, at);
    double total = 0;
    for (int u = 0; u < block.units; u++) {
      total += block.copies(u) * logJoint[labelling[block.anchorSet[u]]][u];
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
