package org.mixanchor.twostep;

import java.util.Arrays;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;

/** Newton's method with step halving, for a function of a few parameters. For one thread. */
final class NewtonAscent {
  /** A log likelihood and its prior. */
  interface Objective {
    double value(double[] at);

    /**
     * After {@link #value} at the same point: fills the gradient, and adds the lower triangle of
     * the information. If {@code definite}, that must be an approximation that is positive
     * definite.
     */
    void differentiate(double[] at, boolean definite, double[] gradient, double[][] information);
  }

  /** The squared distance left, in standard errors. */
  private static final double TOLERANCE = 1e-5;

  private static final int ITERATIONS = 200;
  private static final int HALVINGS = 40;

  private final Cholesky information;
  private final double[] gradient;

  NewtonAscent(int size) {
    information = new Cholesky(size);
    gradient = new double[size];
  }

  /** Moves {@code at} to the maximum, and says whether it got there. */
  boolean maximise(Objective objective, double[] at) {
    int size = at.length;
    double value = objective.value(at);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (!factor(objective, at, false)) {
        factor(objective, at, true);
      }
      double[] step = gradient.clone();
      information.solve(step);
      // A large likelihood cannot show a gain below its own rounding.
      if (Kernels.dot(step, gradient, size) < TOLERANCE + 1e-12 * Math.abs(value)) {
        return true;
      }
      double[] from = at.clone();
      double before = value;
      int halvings = 0;
      do {
        if (halvings > HALVINGS) {
          System.arraycopy(from, 0, at, 0, size);
          return false;
        }
        System.arraycopy(from, 0, at, 0, size);
        Kernels.addScaled(step, Math.scalb(1.0, -halvings++), at, size);
        value = objective.value(at);
      } while (!(value > before));
    }
    return false;
  }

  private boolean factor(Objective objective, double[] at, boolean definite) {
    for (double[] row : information.lower()) {
      Arrays.fill(row, 0);
    }
    objective.differentiate(at, definite, gradient, information.lower());
    return information.factor();
  }
}
