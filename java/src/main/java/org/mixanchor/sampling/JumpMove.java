package org.mixanchor.sampling;

import org.mixanchor.approximation.Approximation;
import org.mixanchor.numeric.RandomStream;

/**
 * Carries the point from one term of the approximation to the same place in another, by the affine
 * map between them. What the two have in common stays as it is, so in many dimensions this crosses
 * between modes where a fresh draw would not.
 */
final class JumpMove implements Move {
  private final RandomStream random;

  JumpMove(RandomStream random) {
    this.random = random;
  }

  @Override
  public void step(ChainState state) {
    Approximation approximation = state.approximation();
    double[] weights = approximation.weights();
    Point here = state.point();
    int from = random.category(here.approximate().shares());
    int to = from;
    while (to == from) {
      to = random.category(weights);
    }
    Point next = state.evaluate(approximation.term(to).restore(here.approximate().z()[from]))[0];
    if (random.accepts(
        logBalance(approximation, next, to) - logBalance(approximation, here, from))) {
      state.moveTo(next);
    }
  }

  /** A term is proposed by its weight among the others', hence the last factor. */
  private static double logBalance(Approximation approximation, Point point, int m) {
    double weight = approximation.weights()[m];
    return point.logDensity()
        + approximation.term(m).logVolume()
        + Math.log(point.approximate().shares()[m] / (weight * (1 - weight)));
  }
}
