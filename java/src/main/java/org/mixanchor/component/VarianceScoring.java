package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.EffectCovariance;

/**
 * Fisher scoring for the variances of a linear mixed model. With M = Z′V⁻¹Z and t = Z′V⁻¹(y − Xβ),
 * a subject's score in D is (tt′ − M)/2, and the information between two changes of D is tr(M dD M
 * dD′)/2. A change of σ² is one of the whole of V, less the same one of D.
 */
final class VarianceScoring {
  private final EffectCovariance covariance;
  private final int q;
  private final int pairs;
  private final CrossProducts products;
  private final double[] weighted;
  private final double[][] squares;
  private final Evaluated evaluated = new Evaluated();

  /** In the packed entries of D and, last, the log of the scale of V. */
  private final double[] score;

  private final double[][] information;

  /** For each dispersion, its derivative in those. */
  private final double[][] chain;

  VarianceScoring(EffectCovariance covariance, int capacity) {
    this.covariance = covariance;
    q = covariance.size();
    pairs = SubjectProjections.packed(q, 0);
    products = new CrossProducts(capacity);
    weighted = new double[capacity];
    squares = new double[pairs][];
    Arrays.setAll(squares, a -> new double[a + 1]);
    score = new double[pairs + 1];
    information = new double[pairs + 1][pairs + 1];
    chain = new double[1 + covariance.coordinates().size()][pairs + 1];
  }

  /** Over n subjects, whose (y − Xβ)′V⁻¹(y − Xβ) exceed their rows by so much in all. */
  void sumScores(double[][] m, double[][] t, double[] weights, int n, double excess) {
    score[pairs] = excess / 2;
    for (int a = 0, at = 0; a < q; a++) {
      Kernels.multiply(weights, t[a], weighted, n);
      for (int b = 0; b <= a; b++, at++) {
        double half = a == b ? 0.5 : 1;
        double total = Kernels.dot(weights, m[at], n);
        score[at] = half * (Kernels.dot(weighted, t[b], n) - total);
        information[at][pairs] = half * total;
        information[pairs][at] = half * total;
      }
    }
  }

  /** After {@link #sumScores}, over the same subjects, which have so many rows. */
  void sumInformation(double[][] m, double[] weights, int n, double rows) {
    for (double[] row : squares) {
      Arrays.fill(row, 0);
    }
    products.add(m, weights, n, squares);
    information[pairs][pairs] = rows / 2;
    for (int a = 0, at = 0; a < q; a++) {
      for (int b = 0; b <= a; b++, at++) {
        double half = a == b ? 0.5 : 1;
        for (int c = 0, other = 0; c < q; c++) {
          for (int d = 0; d <= c; d++, other++) {
            information[at][other] =
                half * (c == d ? 0.5 : 1) * (square(a, c, b, d) + square(a, d, b, c));
          }
        }
      }
    }
  }

  private double square(int a, int b, int c, int d) {
    int one = SubjectProjections.packed(a, b);
    int other = SubjectProjections.packed(c, d);
    return squares[Math.max(one, other)][Math.min(one, other)];
  }

  /**
   * Adds the last sums, in terms of these dispersions: the log precision, then the covariance's.
   */
  void addTo(double[] dispersions, ComponentStatistics out) {
    if (evaluated.moveTo(covariance, dispersions)) {
      double[][] lower = covariance.factor(dispersions, 1);
      double[][][] derivatives = covariance.derivatives(dispersions, 1);
      setChain(chain[0], lower, lower, 0.5);
      chain[0][pairs] = -1;
      for (int d = 0; d < derivatives.length; d++) {
        setChain(chain[d + 1], derivatives[d], lower, 1);
      }
    }
    for (int d = 0; d < chain.length; d++) {
      out.dispersionScore[d] += Kernels.dot(chain[d], score, pairs + 1);
    }
    double[] product = new double[pairs + 1];
    for (int d = 0; out.isCurved() && d < chain.length; d++) {
      for (int at = 0; at <= pairs; at++) {
        product[at] = Kernels.dot(information[at], chain[d], pairs + 1);
      }
      for (int e = 0; e <= d; e++) {
        out.dispersionInformation[d][e] += Kernels.dot(product, chain[e], pairs + 1);
      }
    }
  }

  /** out = scale · (XL′ + LX′), packed. */
  private void setChain(double[] out, double[][] x, double[][] lower, double scale) {
    for (int a = 0, at = 0; a < q; a++) {
      for (int b = 0; b <= a; b++) {
        out[at++] = scale * (Kernels.dot(x[a], lower[b], q) + Kernels.dot(lower[a], x[b], q));
      }
    }
  }
}
