package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.MarginalPosterior;
import org.mixanchor.approximation.ScoredDraw;
import org.mixanchor.parameter.Parameters;

/** Where a chain is, what is known of the densities there, and the work that it has done. */
final class ChainState {
  private static final double[] NO_GRADIENT = {};

  private final MarginalPosterior posterior;
  private final Costs costs;
  private final Parameters at;
  private int[] labelling;
  private Approximation approximation;
  private @Nullable Point point;
  private long version;
  private double passes;
  private double passesOnProposals;

  ChainState(
      MarginalPosterior posterior, Costs costs, Parameters start, Approximation approximation) {
    this.posterior = posterior;
    this.costs = costs;
    at = start.copy();
    labelling = start.layout.identity();
    this.approximation = approximation;
  }

  /** To read only; see {@link #edit}. */
  Parameters parameters() {
    return at;
  }

  /** The parameters, for a move that changes them in place. */
  Parameters edit() {
    forget();
    return at;
  }

  /** Anchor set j lies in component {@code labelling()[j]}. */
  int[] labelling() {
    return labelling;
  }

  /** With no anchors, the densities do not depend on it. */
  void setLabelling(int[] next, boolean hasAnchors) {
    labelling = next;
    if (hasAnchors) {
      forget();
    }
  }

  Approximation approximation() {
    return approximation;
  }

  void setApproximation(Approximation next) {
    approximation = next;
    forget();
  }

  /** It changes whenever the state does, so a move can tell if what it prepared still holds. */
  long version() {
    return version;
  }

  double[] vector() {
    return point == null ? at.toVector() : point.vector();
  }

  Point point() {
    if (point == null) {
      double before = passesOnProposals;
      point = evaluate(at.toVector())[0];
      passesOnProposals = before;
    }
    return point;
  }

  Point pointWithGradient() {
    if (point == null || point.gradient().length == 0) {
      double before = passesOnProposals;
      point = differentiate(vector());
      passesOnProposals = before;
    }
    return point;
  }

  void moveTo(Point next) {
    edit().setVector(next.vector());
    point = next;
  }

  private void forget() {
    point = null;
    version++;
  }

  /** The densities at these points, under the present labelling. */
  Point[] evaluate(double[]... vectors) {
    spend(vectors.length * (1 + approximationCost()));
    double[] densities = posterior.logDensities(labelling, vectors);
    Point[] points = new Point[vectors.length];
    Arrays.setAll(
        points,
        a -> new Point(vectors[a], densities[a], NO_GRADIENT, approximation.at(vectors[a])));
    return points;
  }

  /** The same at one point, with the gradient. */
  Point differentiate(double[] vector) {
    spend(costs.gradient() + 2 * approximationCost());
    double[] gradient = new double[vector.length];
    double density = posterior.logDensity(vector, labelling, gradient);
    return new Point(vector, density, gradient, approximation.at(vector));
  }

  private double approximationCost() {
    return (approximation.size() + 1) * costs.term(approximation);
  }

  /** The present point with its gradient, which is taken only if it is ever asked for. */
  Supplier<ScoredDraw> scoreLater() {
    double[] vector = vector();
    double[] known = point == null ? NO_GRADIENT : point.gradient();
    int[] then = labelling;
    return () -> {
      double[] gradient = known.length > 0 ? known : new double[vector.length];
      if (known.length == 0) {
        spend(costs.gradient());
        posterior.logDensity(vector, then, gradient);
      }
      return new ScoredDraw(vector, gradient);
    };
  }

  void spend(double work) {
    passes += work;
    passesOnProposals += work;
  }

  /** The work but for that on points that another move left, which is no one move's cost. */
  double passesOnProposals() {
    return passesOnProposals;
  }

  /** The work so far; see {@link Costs}. */
  double passes() {
    return passes;
  }
}
