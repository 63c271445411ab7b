package org.mixanchor.survey;

import static org.mixanchor.survey.Symmetric.around;
import static org.mixanchor.survey.Symmetric.product;
import static org.mixanchor.survey.Symmetric.sum;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mixanchor.approximation.MarginalPosterior;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * The linear map that turns a pseudo-posterior's variance H⁻¹ about one mode into H⁻¹(J + P)H⁻¹
 * (after Williams and Savitsky, 2021). H is its curvature, J the design's variance of the total
 * score, and P the prior's curvature, without which what rests on the prior would lose its spread.
 * The map is symmetric in the metric of H, so it does not depend on the order of the parameters.
 */
public final class Sandwich {
  /** That of a standard deviation of 10 on the standard scale. A ridge may have none at all. */
  private static final double LEAST_CURVATURE = 0.01;

  /**
   * On the standard scale a unit gives a curvature of about one. A direction that has less than
   * this rests on so few units that their scores say nothing of its variance: at an empty category
   * they all vanish. There the mean design effect stands in for J.
   */
  private static final double FEW_UNITS = 5;

  final Parameters mode;
  private final double[] centre;
  private final DMatrixRMaj root;
  private final double logDeterminant;
  private final DMatrixRMaj map;

  /** {@code scoreVariance} is J, for the {@link UnitScores} at this mode. */
  public Sandwich(
      Problem problem,
      Anchors anchors,
      Parameters mode,
      double[] scoreVariance,
      double designEffect,
      Team team) {
    this.mode = mode;
    centre = mode.toVector();
    int size = centre.length;
    Symmetric curvature = new Symmetric(curvature(problem, problem.collapsedBlocks(anchors), team));
    root = curvature.map(value -> Math.sqrt(floored(value)));
    logDeterminant = Arrays.stream(curvature.values).map(v -> Math.log(floored(v))).sum();
    DMatrixRMaj whitening = curvature.map(value -> 1 / Math.sqrt(floored(value)));

    Blocks noUnits = problem.model().blocks(problem.data(), Anchors.none());
    Symmetric prior = new Symmetric(around(whitening, curvature(problem, noUnits, team)));
    DMatrixRMaj measured =
        sum(
            around(whitening, DMatrixRMaj.wrap(size, size, scoreVariance)),
            prior.map(Sandwich::asShare));
    DMatrixRMaj assumed = prior.map(part -> asShare(part) + designEffect * (1 - asShare(part)));
    DMatrixRMaj effects =
        sum(
            around(curvature.map(value -> Math.sqrt(trust(value))), measured),
            around(curvature.map(value -> Math.sqrt(1 - trust(value))), assumed));
    DMatrixRMaj stretch = new Symmetric(effects).map(effect -> Math.sqrt(Math.max(0, effect)));
    map = product(product(whitening, stretch), root);
  }

  private static double floored(double curvature) {
    return Math.max(LEAST_CURVATURE, curvature);
  }

  private static double asShare(double value) {
    return Math.max(0, Math.min(1, value));
  }

  private static double trust(double curvature) {
    return 1 / (1 + Math.pow(FEW_UNITS / floored(curvature), 2));
  }

  /** Of the prior and these blocks, from differences of the gradient. */
  private DMatrixRMaj curvature(Problem problem, Blocks blocks, Team team) {
    MarginalPosterior posterior = new MarginalPosterior(problem, blocks, team);
    int[] labelling = problem.layout().identity();
    int size = centre.length;
    double[] slope = new double[size];
    posterior.logDensity(centre, labelling, slope);
    DMatrixRMaj curvature = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      double[] row = posterior.curvatureRow(centre, slope, a);
      System.arraycopy(row, 0, curvature.data, a * size, size);
    }
    return curvature;
  }

  /** Of the normal approximation at the mode, up to a constant. */
  double logDensity(double[] vector) {
    double[] z = times(root, vector, centre);
    return (logDeterminant - Kernels.dot(z, z, z.length)) / 2;
  }

  /** A point moved from, or toward, the mean of its like. */
  double[] rescale(double[] vector, double[] mean) {
    double[] moved = times(map, vector, mean);
    Kernels.add(moved, mean, moved, moved.length);
    return moved;
  }

  private static double[] times(DMatrixRMaj matrix, double[] vector, double[] origin) {
    double[] gap = new double[vector.length];
    Kernels.subtract(vector, origin, gap, gap.length);
    return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(gap.length, 1, gap), null).data;
  }
}
