package org.mixanchor.estimation;

import java.util.Arrays;
import org.mixanchor.data.Blocks;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/** The EM loop, sped up by squared extrapolation (SQUAREM; Varadhan and Roland, 2008). */
public final class Em {
  /** The change in the objective at which a search stops. */
  public static final double COARSE = 1e-5;

  /** The same for an optimum that is reported. */
  public static final double FINE = 1e-8;

  /** The passes over the rows after which a start counts as not converging. */
  public static final int PATIENCE = 600;

  private static final int START_STEPS = 6;
  private static final double GROWTH = 4;

  private final Problem problem;
  private final Expectation expectation;
  private final Maximisation maximisation;

  public Em(Problem problem, Blocks blocks, AnchorStep anchorStep, Team team) {
    this.problem = problem;
    expectation = new Expectation(problem, blocks, anchorStep, team);
    maximisation = new Maximisation(problem);
  }

  /** A regression in each part of a partition; see {@link Expectation#runWith}. */
  Parameters startFrom(int[][] component) {
    Parameters narrow = problem.pooledWithoutOutliers();
    // With one regression's variance, like lines would take hundreds of steps to part.
    problem.model().component().narrow(narrow);
    Parameters at = narrow;
    // The prior's tails take a few steps to let a line reach an outlier.
    boolean oneStep =
        problem.model().component().sufficientStatistics().isPresent()
            && problem.trimmed().outliers().isEmpty();
    for (int step = 0; step < (oneStep ? 1 : START_STEPS); step++) {
      expectation.runWith(component, at);
      at = maximisation.update(at, expectation.statistics(), 1);
      Arrays.setAll(at.dispersions, j -> narrow.dispersions[j].clone());
      at.setEqualWeights();
    }
    return at;
  }

  /** Climbs until one step changes the objective by less than the tolerance, or passes run out. */
  public Optimum climb(Parameters start, double tolerance, int passes) {
    Parameters at = start;
    double objective = objective(at);
    double fraction = 1;
    double longest = GROWTH;
    for (int used = 1; used < passes; used += 2) {
      Parameters once = maximisation.update(at, expectation.statistics(), fraction);
      double objectiveOnce = objective(once);
      // Very large counts leave rounding in the objective that no step can settle.
      double slack = tolerance + 1e-14 * Math.abs(objective);
      if (Math.abs(objectiveOnce - objective) < slack) {
        return new Optimum(once, expectation.anchors(), objectiveOnce, true);
      }
      if (!maximisation.isExact() && !(objectiveOnce > objective)) {
        fraction /= GROWTH;
        objective = objective(at);
        continue;
      }
      Parameters twice = maximisation.update(once, expectation.statistics(), fraction);
      fraction = Math.min(1, 2 * fraction);
      Parameters leap = twice.copy();
      double length = extrapolate(at, once, leap, longest);
      objective = objective(leap);
      if (objective >= objectiveOnce) {
        at = leap;
        longest *= length == longest ? GROWTH : 1;
      } else {
        at = maximisation.isExact() ? twice : once;
        objective = objective(at);
        longest = Math.max(GROWTH / 2, length / GROWTH);
        used++;
      }
    }
    return new Optimum(at, expectation.anchors(), objective, false);
  }

  private double objective(Parameters at) {
    return expectation.run(at) + problem.prior().logDensity(at, false);
  }

  /** Carries {@code twice} on along the curve through three iterates; returns the step's length. */
  private static double extrapolate(Parameters at, Parameters once, Parameters twice, double most) {
    double[] origin = at.toVector();
    double[] step = once.toVector();
    double[] bend = twice.toVector();
    double stepSquares = 0;
    double bendSquares = Double.MIN_NORMAL;
    for (int a = 0; a < origin.length; a++) {
      bend[a] += origin[a] - 2 * step[a];
      step[a] -= origin[a];
      stepSquares += step[a] * step[a];
      bendSquares += bend[a] * bend[a];
    }
    double length = Math.max(1, Math.min(most, Math.sqrt(stepSquares / bendSquares)));
    for (int a = 0; a < origin.length; a++) {
      origin[a] += length * (2 * step[a] + length * bend[a]);
    }
    twice.setVector(origin);
    return length;
  }
}
