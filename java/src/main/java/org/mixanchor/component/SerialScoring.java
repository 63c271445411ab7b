package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.component.SerialCovariance.Stacked;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/**
 * The derivatives of a {@link SerialModel}'s log likelihood. With α = V⁻¹r, the score along a
 * change dV is (α′ dV α − tr V⁻¹dV)/2. The curvature is the average information (dV α)′V⁻¹(dV α)/2,
 * which unlike Fisher's is linear in the rows.
 */
final class SerialScoring {
  private final SerialModel model;
  private final int q;
  private final int first;
  private final EffectScoring effects;
  private final CrossProducts products;

  /** Whitened: the columns of X, and each dispersion's dV α. */
  private final Stacked[] predictors;

  private final Stacked[] changes;

  private final double[] rowWeights;
  private final double[] solved;
  private final double[] lambda;
  private final double[] work;

  /** In log s and log ρ. */
  private double deviationScore;

  private double rateScore;

  SerialScoring(SerialModel model, int columns, int capacity) {
    this.model = model;
    q = model.covariance().size();
    first = model.firstOfProcess();
    effects = new EffectScoring(model, capacity);
    products = new CrossProducts(capacity);
    predictors = Stacked.array(columns, q, capacity);
    changes = Stacked.array(first + model.process().size(), q, capacity);
    rowWeights = new double[capacity];
    solved = new double[capacity];
    lambda = new double[capacity];
    work = new double[capacity];
  }

  /**
   * Adds the scores of subjects with these weights and whitened residuals.
   *
   * @param excess the weighted sum of r′V⁻¹r, less that of the rows
   */
  void addScores(
      RowBlock block,
      SerialCovariance covariance,
      Stacked residuals,
      double[] dispersions,
      double[] weights,
      double excess,
      ComponentStatistics out) {
    KalmanFilter filter = covariance.filter;
    double variance = model.process().variance(dispersions, first);
    block.repeatOverRows(weights, rowWeights);
    startScores(filter, block.rows, variance);
    effects.clear(weights, block.units);
    // V⁻¹ = R⁻¹ − Σ gg′ over the basis, so each g enters the trace just as α enters the other term.
    for (int a = 0; a <= q; a++) {
      Stacked column = a < q ? covariance.basis[a] : residuals;
      filter.solve(column.rows(), solved, lambda);
      addQuadraticTerms(filter, block.rows, variance);
      effects.addSquares(column.effects(), weights, block.units);
    }
    double ofEffects = effects.addScores(dispersions, out);
    // A change of σ² is one of the whole of V, less the same one of the other variances.
    out.dispersionScore[0] -= (excess - deviationScore - ofEffects) / 2;
    out.dispersionScore[first] += deviationScore;
    if (model.process().stationary()) {
      out.dispersionScore[first + 1] += rateScore;
    }
    Kernels.multiply(rowWeights, solved, work, block.rows);
    CrossProducts.addProducts(
        block.x, work, block.rows, predictors.length, out.coefficients.linear, 0);
  }

  /** The derivatives of −log |R| / 2. */
  private void startScores(KalmanFilter filter, int n, double variance) {
    filter.varianceOfLambda(work);
    Kernels.multiply(work, rowWeights, work, n);
    deviationScore = -Kernels.dot(work, filter.innovation, n);
    double rate = 0;
    for (int i = 1; model.process().stationary() && i < n; i++) {
      rate +=
          work[i] * filter.decay[i] * filter.decaySlope[i] * (variance - filter.filtered[i - 1]);
    }
    rateScore = rate;
  }

  /** Adds v′ dR v / 2, for the v that was last solved for. */
  private void addQuadraticTerms(KalmanFilter filter, int n, double variance) {
    Kernels.multiply(rowWeights, lambda, work, n);
    if (model.process().stationary()) {
      double earlier = 0;
      double total = 0;
      for (int i = 0; i < n; i++) {
        total += work[i] * filter.decaySlope[i] * earlier;
        earlier = solved[i] + filter.decay[i] * earlier;
      }
      rateScore += variance * total;
    }
    Kernels.multiply(work, lambda, work, n);
    deviationScore += Kernels.dot(work, filter.innovation, n);
  }

  /** After {@link #addScores}: the dispersions' information. */
  void addInformation(
      RowBlock block,
      SerialCovariance covariance,
      Stacked residuals,
      double[] dispersions,
      double[] weights,
      ComponentStatistics out) {
    int n = block.rows;
    double variance = Math.exp(-dispersions[0]);
    double repeats = 0;
    for (int i = 0; i < n; i++) {
      changes[0].rows()[i] = -variance * solved[i] / block.rowWeight(i);
      repeats += rowWeights[i] * (block.rowWeight(i) - 1);
    }
    out.dispersionInformation[0][0] += repeats / 2;
    for (int d = 1; d < first; d++) {
      effects.changeOfRows(block, dispersions, d, residuals.effects(), changes[d].rows());
      Kernels.scale(changes[d].rows(), -1, changes[d].rows(), n);
    }
    covariance.filter.smooth(lambda, work);
    Kernels.scale(work, 2, changes[first].rows(), n);
    if (model.process().stationary()) {
      double[] change = changes[first + 1].rows();
      changeOfRate(covariance.filter, n, change);
      Kernels.scale(change, model.process().variance(dispersions, first), change, n);
    }
    double[][] information = crossProducts(block, covariance, changes, weights).curvature;
    for (int d = 0; d < changes.length; d++) {
      Kernels.addScaled(information[d], 0.5, out.dispersionInformation[d], d + 1);
    }
  }

  /** The derivative in log ρ of the correlations times α: over earlier rows, and over later. */
  private void changeOfRate(KalmanFilter filter, int n, double[] out) {
    double earlier = 0;
    double slope = 0;
    for (int i = 0; i < n; i++) {
      slope = filter.decay[i] * slope + filter.decaySlope[i] * earlier;
      earlier = solved[i] + filter.decay[i] * earlier;
      out[i] = slope;
    }
    slope = 0;
    for (int i = n - 1; i > 0; i--) {
      slope = filter.decay[i] * slope + filter.decaySlope[i] * lambda[i];
      out[i - 1] += slope;
    }
  }

  /** After {@link #addScores}: X′V⁻¹X, and what turns X′V⁻¹r into X′V⁻¹y. */
  void addCurvature(
      RowBlock block,
      SerialCovariance covariance,
      double[] coefficients,
      double[] weights,
      ComponentStatistics out) {
    for (int c = 0; c < predictors.length; c++) {
      System.arraycopy(block.x[c], 0, predictors[c].rows(), 0, block.rows);
    }
    out.coefficients.add(
        crossProducts(block, covariance, predictors, weights).centreOn(coefficients));
  }

  private Quadratic crossProducts(
      RowBlock block, SerialCovariance covariance, Stacked[] columns, double[] weights) {
    Quadratic sums = new Quadratic(columns.length);
    double[][] parts = new double[columns.length][];
    for (int c = 0; c < columns.length; c++) {
      covariance.whiten(block, columns[c]);
      parts[c] = columns[c].rows();
    }
    products.add(parts, rowWeights, block.rows, sums.curvature);
    for (int a = 0; a < q; a++) {
      int effect = a;
      Arrays.setAll(parts, c -> columns[c].effects()[effect]);
      products.add(parts, weights, block.units, sums.curvature);
    }
    return sums;
  }
}
