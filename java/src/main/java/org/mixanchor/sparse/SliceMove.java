package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * Slice sampling of the null model's parameters, with the allocation summed out. It goes along
 * directions in which warm-up found them uncorrelated.
 */
final class SliceMove {
  /** A slice's first interval, in standard deviations. */
  private static final double WIDTH = 4;

  /** Correlations are shrunk as if by so many more draws for each parameter, with none. */
  private static final double SHRINKAGE = 0.5;

  private final SparseProblem problem;
  private final Problem nullModel;
  private final Members members;
  private final Parameters part;
  private final double[][] directions;
  private final List<double[]> visited = new ArrayList<>();

  SliceMove(SparseProblem problem, Members members) {
    this.problem = problem;
    this.members = members;
    nullModel = problem.nullModel();
    part = new Parameters(nullModel.layout());
    int size = part.layout.dimension();
    directions = new double[size][size];
    for (int a = 0; a < size; a++) {
      directions[a][a] = 2 / Math.sqrt(problem.data().units());
    }
  }

  void step(Parameters at, int[] labelling, RandomStream random) {
    double[] vector = problem.toNull(at, part).toVector();
    double[] there = new double[vector.length];
    // A slice ends on the point that it takes, so the last height is the next slice's first.
    double[] last = {0, logDensity(vector, at, labelling)};
    for (double[] direction : directions) {
      double height = last[1];
      double step =
          random.slice(
              length -> {
                System.arraycopy(vector, 0, there, 0, there.length);
                Kernels.addScaled(direction, length, there, there.length);
                last[0] = length;
                last[1] = length == 0 ? height : logDensity(there, at, labelling);
                return last[1];
              },
              WIDTH);
      Kernels.addScaled(direction, step, vector, vector.length);
      last[1] = last[0] == step ? last[1] : height;
    }
    part.setVector(vector);
    problem.fromNull(part, at);
  }

  private double logDensity(double[] vector, Parameters at, int[] labelling) {
    if (!part.layout.isWithinBounds(vector)) {
      return Double.NEGATIVE_INFINITY;
    }
    part.setVector(vector);
    return members.logLikelihood(problem.fromNull(part, at), labelling)
        + nullModel.prior().logDensity(part, true);
  }

  /** Keeps the point of the last step, to learn from. */
  void remember() {
    visited.add(part.toVector());
  }

  /** Takes the columns of a root of the covariance of the points remembered, and forgets those. */
  void learn() {
    int size = directions.length;
    double count = visited.size();
    double[] mean = new double[size];
    visited.forEach(point -> Kernels.addScaled(point, 1 / count, mean, size));
    Quadratic products = new Quadratic(size);
    for (double[] point : visited) {
      Kernels.subtract(point, mean, point, size);
      products.addRow(point, 0, 1 / (count + SHRINKAGE * size));
    }
    visited.clear();
    Cholesky root = new Cholesky(size);
    for (int a = 0; a < size; a++) {
      System.arraycopy(products.curvature[a], 0, root.lower()[a], 0, a + 1);
      root.lower()[a][a] *= 1 + SHRINKAGE * size / count;
    }
    if (Arrays.stream(root.lower()).allMatch(row -> row[row.length - 1] > 0) && root.factor()) {
      for (int a = 0; a < size; a++) {
        double[] row = root.row(a);
        for (int b = 0; b <= a; b++) {
          directions[b][a] = row[b];
        }
      }
    }
  }
}
