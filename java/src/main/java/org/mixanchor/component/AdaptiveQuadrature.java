package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalRule;

/**
 * Each subject's posterior of its standardised effects u, on a grid that is centred at its mode and
 * shaped by its curvature there (Liu and Pierce, 1994): u = mode + C′⁻¹x for each point x.
 */
final class AdaptiveQuadrature {
  /** What a sum over the grid finds beside the density. */
  enum Wanted {
    DENSITY,
    /** The moments, and in place of the mode's scores their posterior means. */
    SCORES,
    /** The moments, and each node's odds. */
    POSTERIOR
  }

  /** Another mode's odds are cut off here, within the range of the fast exponential. */
  private static final double HIGHEST = 100;

  final EffectModes modes;

  /** Each subject's, with the effects summed out. */
  final double[] logDensity;

  /** E u, and the lower triangle of E uu′. */
  final double[][] mean;

  final double[][][] moments;

  /** By node and subject: the posterior probability. */
  double[][] probability = {};

  private final Family family;
  private final NormalRule rule;
  private final int q;
  private final int nodes;

  /** At the current node: x, each subject's u, and each row's linear predictor and terms. */
  private final double[] point;

  private final double[][] position;
  private final double[] eta;
  private final RowTerms terms;

  /** What each entry of x adds to each row's linear predictor. */
  private final double[][] slopes;

  /** Every score of a row: at a node, and summed over the nodes. */
  private final double[][] scores;

  private final double[][] meanScores;
  private final double[] odds;
  private final double[] total;
  private final double[][] work;

  /** It overwrites these terms. */
  AdaptiveQuadrature(QuadratureModel model, RowTerms terms, int capacity) {
    this.terms = terms;
    family = model.family();
    rule = model.rule();
    q = model.covariance().size();
    nodes = model.gridSize();
    modes = new EffectModes(family, q, capacity);
    logDensity = new double[capacity];
    mean = new double[q][capacity];
    moments = EffectModes.triangle(q, capacity);
    point = new double[q];
    position = new double[q][capacity];
    eta = new double[capacity];
    slopes = new double[q][capacity];
    scores = allScores(terms);
    meanScores = allScores(modes.terms);
    odds = new double[capacity];
    total = new double[capacity];
    work = new double[2][capacity];
  }

  private static double[][] allScores(RowTerms of) {
    double[][] all = Arrays.copyOf(of.scores, of.scores.length + of.dispersionScore.length);
    System.arraycopy(of.dispersionScore, 0, all, of.scores.length, of.dispersionScore.length);
    return all;
  }

  /** After the modes are found. */
  void integrate(RowBlock block, double[] dispersions, Wanted wanted) {
    int n = block.units;
    begin(block, wanted);
    for (int node = 0; node < nodes; node++) {
      double logWeight = moveTo(node);
      if (wanted == Wanted.SCORES) {
        family.differentiate(block, predictors(block), dispersions, terms);
      } else {
        family.logDensity(block, predictors(block), dispersions, 0, terms.logDensity, terms);
      }
      weigh(block, logWeight);
      if (wanted != Wanted.DENSITY) {
        addMoments(n);
      }
      if (wanted == Wanted.POSTERIOR) {
        System.arraycopy(odds, 0, probability[node], 0, n);
      } else if (wanted == Wanted.SCORES) {
        // Times a score far out, the floor of the fast exponential would count.
        block.repeatOverRows(WeightedLeastSquares.withoutNegligible(odds, odds, n), work[0]);
        for (int s = 0; s < scores.length; s++) {
          Kernels.addProduct(work[0], scores[s], 1, meanScores[s], block.rows);
        }
      }
    }
    finish(block, wanted);
  }

  private void begin(RowBlock block, Wanted wanted) {
    int n = block.units;
    Arrays.fill(total, 0, n, 0);
    for (int a = 0; a < q; a++) {
      Arrays.fill(slopes[a], 0, block.rows, 0);
      Arrays.fill(mean[a], 0, n, 0);
      for (int b = 0; b <= a; b++) {
        Arrays.fill(moments[a][b], 0, n, 0);
        block.repeatOverRows(modes.inverse[a][b], work[0]);
        Kernels.addProduct(work[0], modes.loadings[b], 1, slopes[a], block.rows);
      }
    }
    for (int s = 0; wanted == Wanted.SCORES && s < scores.length; s++) {
      Arrays.fill(meanScores[s], 0, block.rows, 0);
    }
    if (wanted == Wanted.POSTERIOR && probability.length == 0) {
      probability = new double[nodes][Math.min(total.length, Blocks.UNITS)];
    }
  }

  /** Makes this the current node, and returns its log weight. */
  double moveTo(int node) {
    int side = rule.points().length;
    double logWeight = 0;
    for (int a = 0, left = node; a < q; a++, left /= side) {
      point[a] = rule.points()[left % side];
      logWeight += rule.logWeights()[left % side];
    }
    return logWeight;
  }

  /** The rows' linear predictors at the current node, valid until the next call. */
  double[] predictors(RowBlock block) {
    Kernels.combine(slopes, point, eta, block.rows);
    Kernels.add(eta, modes.eta, eta, block.rows);
    return eta;
  }

  /** Subject u's effect a at the current node. */
  double position(int a, int u) {
    double value = modes.mode[a][u];
    for (int b = a; b < q; b++) {
      value += modes.inverse[b][a][u] * point[b];
    }
    return value;
  }

  /** Each subject's term of the sum, over the integrand at its mode. */
  private void weigh(RowBlock block, double logWeight) {
    int n = block.units;
    double[] logTerm = work[0];
    block.sumBySubject(terms.logDensity, logWeight, logTerm);
    for (int a = 0; a < q; a++) {
      System.arraycopy(modes.mode[a], 0, position[a], 0, n);
      for (int b = a; b < q; b++) {
        Kernels.addScaled(modes.inverse[b][a], point[b], position[a], n);
      }
      Kernels.addProduct(position[a], position[a], -0.5, logTerm, n);
    }
    double[] height = modes.height;
    for (int u = 0; u < n; u++) {
      logTerm[u] = Math.min(logTerm[u], height[u] + HIGHEST);
    }
    Kernels.expBelow(logTerm, height, odds, n);
    Kernels.add(total, odds, total, n);
  }

  private void addMoments(int n) {
    for (int a = 0; a < q; a++) {
      Kernels.multiply(odds, position[a], work[0], n);
      Kernels.add(mean[a], work[0], mean[a], n);
      for (int b = 0; b <= a; b++) {
        Kernels.addProduct(work[0], position[b], 1, moments[a][b], n);
      }
    }
  }

  private void finish(RowBlock block, Wanted wanted) {
    int n = block.units;
    double[] scale = work[1];
    Kernels.invert(total, scale, n);
    for (int a = 0; a < q; a++) {
      Kernels.multiply(total, modes.inverse[a][a], total, n);
      Kernels.multiply(mean[a], scale, mean[a], n);
      for (double[] moment : moments[a]) {
        Kernels.multiply(moment, scale, moment, n);
      }
    }
    for (int u = 0; u < n; u++) {
      logDensity[u] = modes.height[u] + Math.log(total[u]);
    }
    for (int node = 0; wanted == Wanted.POSTERIOR && node < nodes; node++) {
      Kernels.multiply(probability[node], scale, probability[node], n);
    }
    block.repeatOverRows(scale, work[0]);
    for (int s = 0; wanted == Wanted.SCORES && s < scores.length; s++) {
      Kernels.multiply(meanScores[s], work[0], meanScores[s], block.rows);
    }
  }
}
