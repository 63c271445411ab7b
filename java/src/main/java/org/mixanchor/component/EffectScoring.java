package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.EffectCovariance;

/**
 * The derivatives in the effects' covariance ΛΛ′, from the posterior of each subject's standardised
 * effects u. Along a change ΛSΛ′ the score is tr S(E uu′ − I)/2, by Fisher's identity.
 */
final class EffectScoring {
  private final EffectCovariance covariance;
  private final int first;
  private final int q;
  private final Evaluated evaluated = new Evaluated();
  private final CrossProducts products;
  private final double[][] work;

  /** The weighted sum of E uu′ − I. */
  private final Quadratic excess;

  /** Λ, and each coordinate's S. */
  private double[][] lambda = {};

  private final double[][][] changes;

  EffectScoring(RandomEffects model, int capacity) {
    covariance = model.covariance();
    first = model.firstCoordinate();
    q = covariance.size();
    products = new CrossProducts(capacity);
    work = new double[3][capacity];
    excess = new Quadratic(q);
    changes = new double[covariance.coordinates().size()][q][q];
  }

  /** Starts the sums of n subjects with these weights. */
  void clear(double[] weights, int n) {
    excess.clear();
    for (int a = 0; a < q; a++) {
      excess.curvature[a][a] = -Kernels.sum(weights, n);
    }
  }

  /** Adds each subject's xx′ to its E uu′. */
  void addSquares(double[][] x, double[] weights, int n) {
    products.add(x, weights, n, excess.curvature);
  }

  /** Adds each subject's symmetric matrix, given as a lower triangle. */
  void addMoments(double[][][] moments, double[] weights, int n) {
    for (int a = 0; a < q; a++) {
      CrossProducts.addProducts(moments[a], weights, n, a + 1, excess.curvature[a], 0);
    }
  }

  /** Adds the scores, and returns that in the log of a factor common to all the deviations. */
  double addScores(double[] dispersions, ComponentStatistics out) {
    moveTo(dispersions);
    double trace = 0;
    for (int a = 0; a < q; a++) {
      trace += excess.entry(a, a);
      for (int d = 0; d < changes.length; d++) {
        for (int b = 0; b < q; b++) {
          out.dispersionScore[first + d] += changes[d][a][b] * excess.entry(a, b) / 2;
        }
      }
    }
    return trace;
  }

  /**
   * Adds the information tr(M S M S′)/2 of a linear mixed model.
   *
   * @param reliability each subject's M = I − Var u, as a lower triangle
   */
  void addInformation(
      double[] dispersions,
      double[][][] reliability,
      double[] weights,
      int n,
      ComponentStatistics out) {
    moveTo(dispersions);
    double[][] entries =
        Arrays.stream(reliability).flatMap(Arrays::stream).toArray(double[][]::new);
    Quadratic squares = new Quadratic(entries.length);
    products.add(entries, weights, n, squares.curvature);
    for (int at = 0; at < q * q * q * q; at++) {
      int a = at % q;
      int b = at / q % q;
      int c = at / (q * q) % q;
      int e = at / (q * q * q);
      double half =
          squares.entry(SubjectProjections.packed(a, b), SubjectProjections.packed(c, e)) / 2;
      for (int d = 0; d < changes.length; d++) {
        for (int other = 0; other <= d; other++) {
          out.dispersionInformation[first + d][first + other] +=
              half * changes[d][b][c] * changes[other][e][a];
        }
      }
    }
  }

  /** out = ZΛSx, for dispersion d's S and each subject's x. */
  void changeOfRows(RowBlock block, double[] dispersions, int d, double[][] x, double[] out) {
    moveTo(dispersions);
    Arrays.fill(out, 0, block.rows, 0);
    for (int a = 0; a < q; a++) {
      Kernels.combine(x, changes[d - first][a], work[0], block.units);
      block.repeatOverRows(work[0], work[1]);
      EffectsDensity.load(block, lambda, a, work[2]);
      Kernels.addProduct(work[1], work[2], 1, out, block.rows);
    }
  }

  /** S = B + B′, where ΛB is the derivative of Λ. */
  private void moveTo(double[] dispersions) {
    if (!evaluated.moveTo(covariance, dispersions)) {
      return;
    }
    lambda = covariance.factor(dispersions, first);
    double[][][] derivatives = covariance.derivatives(dispersions, first);
    double[][] relative = new double[q][q];
    for (int d = 0; d < changes.length; d++) {
      for (int a = 0; a < q; a++) {
        Kernels.scale(derivatives[d][a], 1 / lambda[a][a], relative[a], q);
        for (int b = 0; b < a; b++) {
          Kernels.addScaled(relative[b], -lambda[a][b] / lambda[a][a], relative[a], q);
        }
        for (int b = 0; b <= a; b++) {
          changes[d][a][b] = relative[a][b] + relative[b][a];
          changes[d][b][a] = changes[d][a][b];
        }
      }
    }
  }
}
