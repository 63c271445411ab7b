package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * Hamiltonian Monte Carlo with the allocation summed out, for small data whose posterior is far
 * from normal. Its metric is the normal approximation's, and warm-up tunes its step.
 */
final class HamiltonianMove {
  private static final double TARGET_ACCEPTANCE = 0.8;

  /** A quarter turn of a normal posterior takes π/2; one that is wider than that takes longer. */
  private static final double LONGEST_TIME = 4;

  private static final int MOST_STEPS = 16;

  private final Marginal marginal;
  private final Cholesky metric;
  private final RandomStream random;
  private double step = 0.4;
  private int tuned;

  HamiltonianMove(Marginal marginal, Laplace laplace, RandomStream random) {
    this.marginal = marginal;
    this.random = random;
    metric = laplace.precision();
  }

  /** Updates the parameters in place, and says whether they moved. */
  boolean step(Parameters at, int[] labelling, boolean tuning) {
    double[] position = at.toVector();
    int size = position.length;
    double[] momentum = new double[size];
    Arrays.setAll(momentum, a -> random.normal());
    // Varied steps suit the narrow parts of the posterior as well as the wide.
    double length = step * (0.5 + random.uniform());
    int steps = 1 + random.below((int) Math.min(MOST_STEPS, 1 + LONGEST_TIME / step));
    double density = marginal.logDensity(position, labelling);
    double before = density - Kernels.dot(momentum, momentum, size) / 2;
    for (int leap = 0; leap <= steps && Double.isFinite(density); leap++) {
      double[] force = marginal.gradient();
      metric.solveLower(force);
      Kernels.addScaled(force, leap == 0 || leap == steps ? length / 2 : length, momentum, size);
      if (leap < steps) {
        double[] velocity = momentum.clone();
        metric.solveUpper(velocity);
        Kernels.addScaled(velocity, length, position, size);
        density = marginal.logDensity(position, labelling);
      }
    }
    double logRatio = density - Kernels.dot(momentum, momentum, size) / 2 - before;
    boolean accepted = Double.isFinite(logRatio) && random.accepts(logRatio);
    if (accepted) {
      at.setVector(position);
    }
    if (tuning) {
      step *= Math.exp(((accepted ? 1 : 0) - TARGET_ACCEPTANCE) / Math.sqrt(5 + ++tuned));
    }
    return accepted;
  }
}
