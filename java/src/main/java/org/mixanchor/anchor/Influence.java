package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.approximation.Modes;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Eigen;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.Run;
import org.mixanchor.sampling.Sampler;
import org.mixanchor.sparse.SparseProblem;
import org.mixanchor.sparse.SparseSampler;
import org.mixanchor.sparse.SparseSearch;

/**
 * The principal components of the covariance or correlation matrix of the log weights.
 *
 * @param variance of each unit's log weight
 * @param eigenvalues of the matrix
 * @param scores an array for each eigenvalue; the matrix is the sum of their outer products
 */
public record Influence(double[] variance, double[] eigenvalues, double[][] scores) {
  private static final int DRAWS = 5000;
  private static final int FEWEST_DRAWS = 300;
  private static final int WARMUP = 100;

  /** Rows times draws, where each draw costs a pass over the rows. */
  private static final double BUDGET = 5e7;

  public static Influence of(Problem problem, boolean correlation, RandomStream random, Team team) {
    Problem single = problem.withComponents(1);
    return of(single, draws(single, random, team), correlation, random.child(-1), team);
  }

  /** From one regression under the sparse prior. */
  static Influence of(SparseProblem problem, boolean correlation, RandomStream random, Team team) {
    SparseProblem single = problem.single();
    SparseSearch search = new SparseSearch(single, Anchors.none(), team);
    List<SparseSearch.Finalist> start = search.run(List.of(), 1, random.child(-4));
    Draws draws =
        SparseSampler.sample(single, search.blocks(), start, run(single), random, team).draws();
    return of(single, single.standardise(draws.all()), correlation, random.child(-1), team);
  }

  private static Run run(Mixture single) {
    double affordable = LogWeights.isExact(single) ? DRAWS : BUDGET / single.data().rows();
    return new Run(1, (int) Math.max(FEWEST_DRAWS, Math.min(DRAWS, affordable)), WARMUP, 1);
  }

  static Influence of(
      Mixture single, Parameters[] draws, boolean correlation, RandomStream random, Team team) {
    return of(
        LogWeights.factor(single, draws, random, team), single.data().copies(), correlation, team);
  }

  /** From a thin factor of the covariance matrix, which is overwritten. */
  static Influence of(double[][] factor, double[] copies, boolean correlation, Team team) {
    int n = copies.length;
    double[] variance = new double[n];
    double[] scratch = new double[n];
    for (double[] column : factor) {
      Kernels.multiply(column, column, scratch, n);
      Kernels.add(variance, scratch, variance, n);
    }
    if (correlation) {
      Arrays.setAll(scratch, u -> 1 / Math.sqrt(variance[u] + Double.MIN_NORMAL));
      for (double[] column : factor) {
        Kernels.multiply(column, scratch, column, n);
      }
    }
    Eigen eigen = Eigen.ofCrossProducts(factor, copies, factor.length);
    double[][] scores = eigen.rotate(factor, team);
    for (double[] score : scores) {
      // An eigenvector's sign is arbitrary: point the longer tail upward.
      Kernels.multiply(score, score, scratch, n);
      Kernels.scale(score, Kernels.dot(score, scratch, n) < 0 ? -1 : 1, score, n);
    }
    return new Influence(variance, eigen.values(), scores);
  }

  /** Draws of one regression, on the standard scale. */
  static Parameters[] draws(Problem single, RandomStream random, Team team) {
    Blocks blocks = single.blocks(Anchors.none());
    Run run = run(single);
    List<Optimum> mode = List.of(new Optimum(single.fitSingle(team), Anchors.none(), 0, true));
    return single.standardise(
        Sampler.sample(single, blocks, new Modes(mode, single, blocks, team), run, random, team)
            .draws()
            .all());
  }

  /** Points exactly as far apart as the rows of the matrix, an array a coordinate. */
  double[][] points() {
    double[][] points = new double[scores.length][variance.length];
    for (int d = 0; d < scores.length; d++) {
      Kernels.scale(scores[d], Math.sqrt(eigenvalues[d]), points[d], variance.length);
    }
    return points;
  }
}
