package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * Split Hamiltonian Monte Carlo (Shahbaba, Lan, Johnson and Neal, 2014), with the allocation summed
 * out. The motion under a mode's normal approximation is a rotation, and is exact, so the leapfrog
 * need only follow the posterior's departure from it. Warm-up tunes the step.
 */
final class HamiltonianMove {
  private static final double TARGET_ACCEPTANCE = 0.85;

  /** A quarter turn, π/2, gives an independent draw; a posterior that is wider takes longer. */
  private static final double SHORTEST_TIME = 1.2;

  private static final double LONGEST_TIME = 2.1;

  private static final int MOST_STEPS = 12;

  private final Marginal marginal;
  private final Modes modes;
  private final RandomStream random;

  private double step = 0.8;
  private int tuned;

  /** The last point, its labelling, and the log density and gradient there. */
  private double[] point = {};

  private int[] labelled = {};
  private double density;
  private double[] gradient = {};

  HamiltonianMove(Marginal marginal, Modes modes, RandomStream random) {
    this.marginal = marginal;
    this.modes = modes;

    this.random = random;
  }

  /** About how many steps a quarter turn takes. */
  double steps() {
    return Math.PI / 2 / step;
  }

  /** Call after any other change to the parameters. */
  void forget() {
    point = new double[0];
  }

  /** Updates the parameters in place, and says whether they moved. */
  boolean step(Parameters at, int[] labelling, boolean tuning) {
    if (point.length == 0 || !Arrays.equals(labelled, labelling)) {
      point = at.toVector();
      labelled = labelling.clone();
      density = marginal.logDensity(point, labelling);
      gradient = marginal.gradient();
    }
    double[] chances = new double[modes.size()];
    modes.logDensity(point, chances);
    int mode = random.category(chances);
    boolean accepted = follow(mode, density + Math.log(chances[mode]));
    if (accepted) {
      at.setVector(point);
    }
    if (tuning) {
      step *= Math.exp(((accepted ? 1 : 0) - TARGET_ACCEPTANCE) / Math.sqrt(5 + ++tuned));
      step = Math.min(step, LONGEST_TIME);
    }
    return accepted;
  }

  /**
   * One trajectory about a mode, from where the point and that mode have this joint log density.
   */
  private boolean follow(int mode, double logJoint) {
    Laplace laplace = modes.get(mode);
    double[] z = laplace.standardise(point);
    double[] momentum = new double[z.length];
    Arrays.setAll(momentum, a -> random.normal());
    double before = logJoint - Kernels.dot(momentum, momentum, z.length) / 2;
    // Varied steps suit the narrow parts of the posterior as well as the wide.
    double longest = step * (0.6 + 0.8 * random.uniform());
    double time = SHORTEST_TIME + (LONGEST_TIME - SHORTEST_TIME) * random.uniform();
    int steps = (int) Math.min(MOST_STEPS, Math.ceil(time / longest));
    double angle = Math.min(longest, time / steps);
    double[] there = point;
    double[] slope = gradient;
    double height = density;
    for (int leap = 0; leap < steps; leap++) {
      kick(laplace, z, slope, leap == 0 ? angle / 2 : angle, momentum);
      rotate(z, momentum, angle);
      there = z.clone();
      laplace.restore(there);
      height = marginal.logDensity(there, labelled);
      if (!Double.isFinite(height)) {
        return false;
      }
      slope = marginal.gradient();
    }
    kick(laplace, z, slope, angle / 2, momentum);
    double[] chances = new double[modes.size()];
    modes.logDensity(there, chances);
    double after = height + Math.log(chances[mode]) - Kernels.dot(momentum, momentum, z.length) / 2;
    if (!random.accepts(after - before)) {
      return false;
    }
    point = there;
    density = height;
    gradient = slope;
    return true;
  }

  /** The force is the posterior's, less the approximation's. */
  private static void kick(
      Laplace laplace, double[] z, double[] slope, double time, double[] momentum) {
    double[] force = slope.clone();
    laplace.precision().solveLower(force);
    for (int a = 0; a < z.length; a++) {
      momentum[a] += time * (force[a] + z[a]);
    }
  }

  private static void rotate(double[] z, double[] momentum, double angle) {
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    for (int a = 0; a < z.length; a++) {
      double next = cosine * z[a] + sine * momentum[a];
      momentum[a] = cosine * momentum[a] - sine * z[a];
      z[a] = next;
    }
  }
}
