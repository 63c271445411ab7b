package org.mixanchor.component;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;

/**
 * Each subject's posterior of its standardised random intercept, on Gauss-Hermite nodes that are
 * centred at its mode and scaled by its curvature there (Liu and Pierce, 1994).
 */
final class AdaptiveQuadrature {
  static final int NODES = 21;

  /** For the standard normal; and each one's log weight, less that density's exponent. */
  private static final double[] POINT = new double[NODES];

  private static final double[] LOG_WEIGHT = new double[NODES];

  private static final int MOST_STEPS = 60;

  /** In posterior standard deviations. The sum hardly depends on the centre. */
  private static final double CLOSE = 1e-3;

  /** A longer step of a linear predictor behind a link overshoots. */
  private static final double LONGEST_STEP = 2;

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(NODES);
    for (int node = 0; node < NODES; node++) {
      double point = rule.getPoint(node);
      POINT[node] = Math.sqrt(2) * point;
      LOG_WEIGHT[node] = Math.log(rule.getWeight(node) / Math.sqrt(Math.PI)) + point * point;
    }
  }

  final Evaluated evaluated = new Evaluated();

  /** By node and subject: the standardised intercept, and its posterior probability. */
  final double[][] position;

  final double[][] probability;

  /** Each subject's, with the intercept summed out. */
  final double[] logDensity;

  private final Family family;
  private final RowTerms terms;
  private final Softmax softmax;
  private final double[] mode;
  private final double[] curvature;
  private final double[] slope;
  private final double[] below;
  private final double[] above;
  private final double[] shifted;
  private final double[][] logTerms;
  private double deviation;

  AdaptiveQuadrature(Family family, RowTerms terms, int capacity) {
    this.family = family;
    this.terms = terms;
    softmax = new Softmax(NODES, capacity);
    probability = softmax.odds;
    position = new double[NODES][capacity];
    logTerms = new double[NODES][capacity];
    logDensity = new double[capacity];
    mode = new double[capacity];
    curvature = new double[capacity];
    slope = new double[capacity];
    below = new double[capacity];
    above = new double[capacity];
    shifted = new double[capacity];
  }

  /** Fills the arrays above, for intercepts with this standard deviation. */
  void integrate(RowBlock block, double[] eta, double[] dispersions, double standardDeviation) {
    int n = block.units;
    deviation = standardDeviation;
    findModes(block, eta, dispersions);
    for (int node = 0; node < NODES; node++) {
      for (int u = 0; u < n; u++) {
        position[node][u] = mode[u] + POINT[node] / Math.sqrt(curvature[u]);
      }
      family.logDensity(
          block, shifted(block, eta, position[node]), dispersions, 0, terms.logDensity, terms);
      block.sumBySubject(terms.logDensity, LOG_WEIGHT[node], logTerms[node]);
      Kernels.addProduct(position[node], position[node], -0.5, logTerms[node], n);
    }
    softmax.exponentiate(logTerms, n);
    for (int u = 0; u < n; u++) {
      logDensity[u] = softmax.logTotal(u) - Math.log(curvature[u]) / 2;
    }
    softmax.normalise(n);
  }

  /** The linear predictors with these standardised intercepts added, valid until the next call. */
  double[] shifted(RowBlock block, double[] eta, double[] intercepts) {
    block.repeatOverRows(intercepts, shifted);
    double scale = deviation;
    for (int i = 0; i < block.rows; i++) {
      shifted[i] = eta[i] + scale * shifted[i];
    }
    return shifted;
  }

  /** Newton's method, with a bisection whenever a step would leave the bracket. */
  private void findModes(RowBlock block, double[] eta, double[] dispersions) {
    int n = block.units;
    double longest = family.isEquivariant() ? Double.POSITIVE_INFINITY : LONGEST_STEP / deviation;
    Arrays.fill(mode, 0, n, 0);
    Arrays.fill(below, 0, n, Double.NEGATIVE_INFINITY);
    Arrays.fill(above, 0, n, Double.POSITIVE_INFINITY);
    boolean moving = true;
    for (int step = 0; moving && step < MOST_STEPS; step++) {
      family.differentiate(block, shifted(block, eta, mode), dispersions, terms);
      block.sumBySubject(terms.score, 0, slope);
      block.sumBySubject(terms.curvature, 0, curvature);
      moving = false;
      for (int u = 0; u < n; u++) {
        curvature[u] = 1 + deviation * deviation * curvature[u];
        double change = (deviation * slope[u] - mode[u]) / curvature[u];
        double next = mode[u] + Math.max(-longest, Math.min(longest, change));
        if (change * change * curvature[u] > CLOSE * CLOSE) {
          moving = true;
          (change > 0 ? below : above)[u] = mode[u];
          next = next > below[u] && next < above[u] ? next : (below[u] + above[u]) / 2;
        }
        mode[u] = next;
      }
    }
  }
}
