package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** One thread's arithmetic for a {@link RandomIntercept}. */
final class RandomInterceptDensity extends EffectsDensity {

  private final AdaptiveQuadrature[] posteriors;
  private final double[] weights;
  private final double[] nodeWeights;

  /** Each row's posterior means. */
  private final double[] score;

  private final double[] curvature;

  /** Each subject's sums of the curvature, and of that times each predictor. */
  private final double[] total;

  private final double[][] predictors;

  RandomInterceptDensity(RandomIntercept model, ResponseLayout layout, int capacity) {
    super(model, layout, capacity);
    posteriors = new AdaptiveQuadrature[layout.k()];
    Arrays.setAll(posteriors, j -> new AdaptiveQuadrature(family, terms, capacity));
    weights = new double[capacity];
    nodeWeights = new double[capacity];
    score = new double[capacity];
    curvature = new double[capacity];
    total = new double[capacity];
    predictors = new double[layout.columns()][capacity];
  }

  private double deviation(ResponseParameters at, int j) {
    return factor(at.dispersions[j])[0][0];
  }

  private AdaptiveQuadrature posterior(RowBlock block, ResponseParameters at, int j, double[] eta) {
    LaterPredictors.predict(block, at.coefficients[j], terms);
    if (posteriors[j].evaluated.moveTo(block, at.coefficients[j], at.dispersions[j])) {
      posteriors[j].integrate(block, eta, at.dispersions[j], deviation(at, j));
    }
    return posteriors[j];
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    Kernels.affine(posterior(block, at, j, eta).logDensity, shift, 1, out, block.units);
  }

  /** By Fisher's identity, a score is the posterior mean of the one given the intercept. */
  @Override
  public void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    int n = block.units;
    AdaptiveQuadrature posterior = posterior(block, at, j, eta);
    WeightedLeastSquares.withoutNegligible(responsibilities, weights, n);
    out.dispersionScore[firstCoordinate] -= Kernels.sum(weights, n);
    Arrays.fill(score, 0, block.rows, 0);
    Arrays.fill(curvature, 0, block.rows, 0);
    for (int node = 0; node < AdaptiveQuadrature.NODES; node++) {
      double[] position = posterior.position[node];
      WeightedLeastSquares.withoutNegligible(posterior.probability[node], nodeWeights, n);
      if (Kernels.dot(nodeWeights, weights, n) == 0) {
        continue;
      }
      family.differentiate(
          block, posterior.shifted(block, eta, position), at.dispersions[j], terms);
      block.repeatOverRows(nodeWeights, byRow);
      Kernels.addProduct(byRow, terms.score, 1, score, block.rows);
      Kernels.addProduct(byRow, terms.curvature, 1, curvature, block.rows);
      Kernels.multiply(nodeWeights, weights, nodeWeights, n);
      if (firstCoordinate > 0 || terms.later.length > 0) {
        double[] rowWeights = block.weightsOfRows(nodeWeights, byRow);
        out.addDispersionTerms(terms, rowWeights, block.rows);
        later.add(block, at.coefficients[j], terms, rowWeights, false, out);
      }
      Kernels.multiply(nodeWeights, position, nodeWeights, n);
      out.dispersionScore[firstCoordinate] += Kernels.dot(nodeWeights, position, n);
    }
    if (out.isCurved()) {
      discount(block, at, j, out);
      toWorkingResponse(block, eta, curvature, score);
    }
    leastSquares.add(
        block.x, block.rows, block.weightsOfRows(weights, byRow), curvature, score, out);
  }

  /** Takes off the curvature that the intercept absorbs, as in a linear mixed model. */
  private void discount(RowBlock block, ResponseParameters at, int j, ComponentStatistics out) {
    int n = block.units;
    double variance = deviation(at, j) * deviation(at, j);
    for (int c = 0; c < predictors.length; c++) {
      Kernels.multiply(curvature, block.x[c], byRow, block.rows);
      block.sumBySubject(byRow, 0, predictors[c]);
    }
    System.arraycopy(curvature, 0, byRow, 0, block.rows);
    block.sumBySubject(byRow, 0, total);
    for (int u = 0; u < n; u++) {
      terms.curvature[u] = -variance / (1 + variance * total[u]);
      double reliability = terms.curvature[u] * total[u];
      out.dispersionInformation[firstCoordinate][firstCoordinate] +=
          2 * weights[u] * reliability * reliability;
    }
    Kernels.combine(predictors, at.coefficients[j], terms.score, n);
    Kernels.multiply(terms.score, terms.curvature, terms.score, n);
    leastSquares.add(predictors, n, weights, terms.curvature, terms.score, out);
  }

  /**
   * A node, and a uniform point in the stretch about it, so that quantiles do not come in steps.
   */
  @Override
  public void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    double[][] position = posteriors[j].position;
    int node = random.category(posteriors[j].probability, u);
    int neighbour = Math.max(0, Math.min(position.length - 1, node + 2 * random.below(2) - 1));
    double offset = random.uniform() * (position[neighbour][u] - position[node][u]) / 2;
    effects[0] = deviation(at, j) * (position[node][u] + offset);
    addEffects(block, u, eta);
  }

  @Override
  public void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    AdaptiveQuadrature posterior = posteriors[j];
    Arrays.fill(score, 0, block.rows, 0);
    for (int node = 0; node < AdaptiveQuadrature.NODES; node++) {
      double[] mean = posterior.shifted(block, eta, posterior.position[node]);
      mean(block, at, j, mean);
      WeightedLeastSquares.withoutNegligible(posterior.probability[node], nodeWeights, block.units);
      block.repeatOverRows(nodeWeights, byRow);
      Kernels.addProduct(byRow, mean, 1, score, block.rows);
    }
    System.arraycopy(score, 0, eta, 0, block.rows);
  }

  @Override
  public void addEffectMoments(ResponseParameters at, int j, int u, double weight, Quadratic out) {
    double deviation = deviation(at, j);
    for (int node = 0; node < AdaptiveQuadrature.NODES; node++) {
      effects[0] = deviation * posteriors[j].position[node][u];
      out.addRow(effects, 1, weight * posteriors[j].probability[node][u]);
    }
  }
}
