package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.ProductT;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/**
 * Split Hamiltonian Monte Carlo (Shahbaba, Lan, Johnson and Neal, 2014). It draws the term of the
 * approximation that the point is in, and that term's scales. Given those the approximation is
 * normal, and the motion under it is an exact rotation, so the leapfrog need only follow the
 * posterior's departure from it. Each term thus serves as a local metric, with a step of its own.
 */
final class HamiltonianMove implements Move {
  /** A quarter turn, π/2, gives an independent draw; a posterior that is wider takes longer. */
  private static final double SHORTEST_TIME = 1.2;

  static final double LONGEST_TIME = 2.1;

  /** Steps vary by this share, to suit the narrow parts of the posterior as well as the wide. */
  private static final double JITTER = 0.6;

  /** It keeps one trajectory within the cap on a draw's work. */
  private static final int MOST_STEPS = 24;

  /** A trajectory has diverged if its energy ranges over this and a quarter for each parameter. */
  private static final double DIVERGENCE = 30;

  /** This share of trajectories take steps up to so many times shorter, to leave a narrow place. */
  private static final double SHORT_SHARE = 0.1;

  private static final double SHORTENING = 20;

  private final StepSizes steps;
  private final RandomStream random;

  HamiltonianMove(StepSizes steps, RandomStream random) {
    this.steps = steps;
    this.random = random;
  }

  @Override
  public void step(ChainState state) {
    Point here = state.pointWithGradient();
    int m = random.category(here.approximate().shares());
    double[] scales = state.approximation().term(m).drawScales(here.approximate().z()[m], random);
    // Far out in a tail some directions stay as narrow as ever, so the step shrinks with the scale.
    double step = steps.get(m) / Arrays.stream(scales).max().orElseThrow();
    step *= 1 + JITTER * (2 * random.uniform() - 1);
    double time = SHORTEST_TIME + (LONGEST_TIME - SHORTEST_TIME) * random.uniform();
    int leaps = (int) Math.min(MOST_STEPS, Math.ceil(time / step));
    step = Math.min(step, time / leaps);
    if (random.uniform() < SHORT_SHARE) {
      follow(state, here, m, scales, leaps, step / Math.pow(SHORTENING, random.uniform()));
    } else {
      steps.record(m, follow(state, here, m, scales, leaps, step));
    }
  }

  /** Moves to the end of one trajectory, or not, and returns the chance that it did. */
  private double follow(
      ChainState state, Point start, int m, double[] scales, int leaps, double angle) {
    Approximation approximation = state.approximation();
    ProductT term = approximation.term(m);
    double[] z = start.approximate().z()[m].clone();
    double[] scaled = new double[z.length];
    Arrays.setAll(z, a -> z[a] / scales[a]);
    double[] momentum = new double[z.length];
    Arrays.setAll(momentum, a -> random.normal());
    double initial = energy(start, z, momentum);
    double energy = initial;
    double least = initial;
    double most = initial;
    Point point = start;
    double[] force = force(approximation, term, point);
    for (int leap = 0; leap < leaps; leap++) {
      Kernels.addProduct(force, scales, angle / 2, momentum, z.length);
      rotate(z, momentum, angle);
      Kernels.multiply(z, scales, scaled, z.length);
      point = state.differentiate(term.restore(scaled));
      force = force(approximation, term, point);
      Kernels.addProduct(force, scales, angle / 2, momentum, z.length);
      energy = energy(point, z, momentum);
      least = Math.min(least, energy);
      most = Math.max(most, energy);
      // The range is the same whichever way a trajectory is followed, so stopping keeps the
      // balance.
      if (!(most - least < DIVERGENCE + z.length / 4.0)) {
        return 0;
      }
    }
    if (random.accepts(initial - energy)) {
      state.moveTo(point);
    }
    return Math.min(1, Math.exp(initial - energy));
  }

  private static double[] force(Approximation approximation, ProductT term, Point point) {
    double[] force = approximation.residualGradient(point.approximate(), point.gradient());
    term.metric().solveLower(force);
    return force;
  }

  private static double energy(Point point, double[] z, double[] momentum) {
    return (Kernels.dot(z, z, z.length) + Kernels.dot(momentum, momentum, z.length)) / 2
        - point.logWeight();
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
