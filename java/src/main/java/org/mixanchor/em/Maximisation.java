package org.mixanchor.em;

import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/** The M step. Where no closed form exists it is one Newton step, of limited length. */
final class Maximisation {
  /** The most that a Newton step may change a standard parameter: far out, it overshoots. */
  static final double LONGEST_STEP = 3;

  /** Own and shared coefficients are solved in turn, which costs no pass over the rows. */
  private static final int TURNS = 12;

  private final FullConditionals conditionals;
  private final ConditionalPrior prior;
  private final int turns;

  Maximisation(Problem problem) {
    conditionals = problem.model().newConditionals();
    prior = new ConditionalPrior(problem.prior(), problem.layout(), false);
    turns =
        problem.layout().responses().stream().anyMatch(response -> response.shared() > 0)
            ? TURNS
            : 1;
  }

  /** Whether each step is sure to rise. */
  boolean isExact() {
    return conditionals.areConjugate();
  }

  /**
   * The update of {@code from}, given statistics taken there; an inexact one goes part of the way.
   */
  Parameters update(Parameters from, Statistics statistics, double fraction) {
    Parameters to = from.copy();
    prior.expect(from);
    for (int turn = 0; turn < turns; turn++) {
      for (FullConditional conditional : conditionals.all()) {
        conditional.maximise(statistics, prior, from, to);
      }
    }
    if (!isExact()) {
      shorten(from, to, fraction);
    }
    return to;
  }

  /** The gradient of the log posterior where the statistics were taken, by Fisher's identity. */
  double[] gradient(Parameters at, Statistics statistics) {
    double[] gradient = new double[at.layout.dimension()];
    prior.expect(at);
    for (FullConditional conditional : conditionals.all()) {
      conditional.addGradient(statistics, prior, at, gradient);
      if (statistics.isCurved()) {
        conditional.takeCurvature(statistics, prior, at);
      }
    }
    return gradient;
  }

  /** After {@link #gradient}: divides a vector by the last complete-data curvature, in place. */
  void precondition(Parameters at, Statistics statistics, double[] vector) {
    for (FullConditional conditional : conditionals.all()) {
      conditional.precondition(statistics, prior, at, vector);
    }
  }

  private static void shorten(Parameters from, Parameters to, double fraction) {
    double[] start = from.toVector();
    double[] end = to.toVector();
    double longest = 0;
    for (int a = 0; a < start.length; a++) {
      longest = Math.max(longest, Math.abs(end[a] - start[a]));
    }
    double step = fraction * Math.min(1, LONGEST_STEP / longest);
    for (int a = 0; a < start.length; a++) {
      end[a] = start[a] + step * (end[a] - start[a]);
    }
    to.setVector(end);
  }
}
