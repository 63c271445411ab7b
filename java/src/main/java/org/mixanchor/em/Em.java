package org.mixanchor.em;

import java.util.Arrays;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * The EM loop, with quasi-Newton acceleration (Jamshidian and Jennrich, 1997). After a few plain
 * steps it takes L-BFGS steps about the M step's curvature, which most passes then need not find.
 */
public final class Em {
  /** The change in the objective at which a search stops. */
  public static final double COARSE = 1e-5;

  /** The same for an optimum that is reported. */
  public static final double FINE = 1e-8;

  /** The passes over the rows after which a start counts as not converging. */
  public static final int PATIENCE = 600;

  private static final int START_STEPS = 5;
  private static final int NEAR_STEPS = 3;

  /** The plain steps that open a climb, unless so many columns make their curvature dear. */
  private static final int PLAIN_STEPS = 2;

  private static final int WIDE = 20;

  /** The curvature is taken anew after so many steps, and one more for every other column. */
  private static final int PERIOD = 6;

  private static final double GROWTH = 4;

  /** The shortenings of a step that fails, before a plain one is taken in its place. */
  private static final int RETREATS = 3;

  private final Problem problem;
  private final Expectation expectation;
  private final Maximisation maximisation;

  public Em(Problem problem, Blocks blocks, AnchorStep anchorStep, Team team) {
    this.problem = problem;
    expectation = new Expectation(problem, blocks, anchorStep, team);
    maximisation = new Maximisation(problem);
  }

  /** A regression in each part of a partition; see {@link Expectation#runWith}. */
  public Parameters startFrom(int[][] component) {
    Parameters narrow = problem.pooledWithoutOutliers();
    // With one regression's variance, like lines would take hundreds of steps to part.
    for (int r = 0; r < narrow.responses.length; r++) {
      problem.model().response(r).component().narrow(narrow.responses[r]);
    }
    return startFrom(component, narrow, START_STEPS, true);
  }

  /**
   * The same from an optimum, whose dispersions it keeps. Equal weights let a small part grow;
   * weights by the parts' sizes find a component that stays small.
   */
  public Parameters startNear(int[][] component, Parameters optimum, boolean equalWeights) {
    return startFrom(component, optimum, NEAR_STEPS, equalWeights);
  }

  private Parameters startFrom(
      int[][] component, Parameters guess, int steps, boolean equalWeights) {
    Parameters at = guess;
    // The prior's tails take a few steps to let a line reach an outlier.
    boolean oneStep = !problem.model().sufficientStatistics().isEmpty() && !problem.hasOutliers();
    for (int step = 0; step < (oneStep ? 1 : steps); step++) {
      expectation.runWith(component, at);
      at = maximisation.update(at, expectation.statistics(), 1);
      at.setDispersions(guess);
      if (equalWeights) {
        at.setEqualWeights();
      }
    }
    return at;
  }

  /** Climbs until a step changes the objective by less than the tolerance, or passes run out. */
  public Optimum climb(Parameters start, double tolerance, int passes) {

    Climb climb = new Climb(start, tolerance, passes);
    int plain = problem.layout().widest() > WIDE ? 0 : PLAIN_STEPS;
    for (int step = 0; step < plain && climb.goesOn(); step++) {
      climb.stepPlainly();
    }
    while (climb.goesOn()) {
      climb.accelerate();
      if (climb.goesOn()) {
        climb.stepPlainly();
      }
    }
    return new Optimum(climb.at, climb.anchors, climb.objective, climb.converged);
  }

  /** EM cannot swap two lines, so afterwards each set of fixed anchors is given its best one. */
  public Optimum climbLabelled(Parameters start, double tolerance, int passes) {
    Optimum optimum = climb(start, tolerance, passes);
    int[] order =
        Double.isFinite(optimum.objective())
            ? expectation.bestLabelling(optimum.parameters())
            : problem.layout().identity();
    return Arrays.equals(order, problem.layout().identity())
        ? optimum
        : climb(optimum.parameters().renumbered(order), tolerance, passes);
  }

  /** The highest point so far. */
  private final class Climb {
    private final double tolerance;
    private int passesLeft;
    private Parameters at;
    private Anchors anchors;
    private double objective;
    private boolean converged;

    /** Whether the statistics were last taken here, with second derivatives. */
    private boolean curvedHere = true;

    Climb(Parameters start, double tolerance, int passes) {
      this.tolerance = tolerance;
      passesLeft = passes;
      at = start;
      objective = evaluate(start, true);
      anchors = expectation.anchors();
    }

    boolean goesOn() {
      return !converged && passesLeft > 0;
    }

    private double evaluate(Parameters point, boolean curved) {
      passesLeft--;

      return expectation.run(point, curved) + problem.prior().logDensity(point, false);
    }

    /** Very large counts leave rounding in the objective that no step can settle. */
    private boolean isSmall(double change) {
      return Math.abs(change) < tolerance + 1e-14 * Math.abs(objective);
    }

    private void moveTo(Parameters next, double height) {
      at = next;
      objective = height;
      anchors = expectation.anchors();
    }

    /** An M step, shortened until it rises unless it is exact. */
    void stepPlainly() {
      for (double fraction = 1; goesOn(); fraction /= GROWTH) {
        if (!curvedHere) {
          objective = evaluate(at, true);
        }
        Parameters next = maximisation.update(at, expectation.statistics(), fraction);
        double height = evaluate(next, true);
        converged = isSmall(height - objective);
        curvedHere = converged || maximisation.isExact() || height > objective;
        if (curvedHere) {
          moveTo(next, height);
          return;
        }
      }
    }

    /** Takes quasi-Newton steps for as long as they rise. */
    void accelerate() {
      int period = PERIOD + problem.layout().widest() / 2;
      LimitedMemoryBfgs secants = new LimitedMemoryBfgs();
      double[] position = at.toVector();
      double[] gradient = maximisation.gradient(at, expectation.statistics());
      double gain = Double.POSITIVE_INFINITY;
      double stretch = 1;
      for (int step = 1; passesLeft > 0; step++) {
        double[] direction =
            secants.step(
                gradient,
                vector -> maximisation.precondition(at, expectation.statistics(), vector));
        double slope = Kernels.dot(direction, gradient, gradient.length);
        converged = isSmall(gain) && isSmall(slope);
        double before = objective;
        if (converged
            || !(slope > 0)
            || !searchLine(position, direction, slope, stretch, step % period == 0)) {
          return;
        }
        gain = objective - before;
        double[] next = at.toVector();
        double[] nextGradient = maximisation.gradient(at, expectation.statistics());
        // Near a saddle, where two components part, only ever longer steps get away.
        stretch = secants.add(position, next, gradient, nextGradient) ? 1 : stretch * GROWTH;
        position = next;
        gradient = nextGradient;
      }
    }

    /** Moves along a direction with this slope, if a few tries find a higher point. */
    private boolean searchLine(
        double[] position, double[] direction, double slope, double stretch, boolean curved) {
      double longest = 0;
      for (double change : direction) {
        longest = Math.max(longest, Math.abs(change));
      }
      double length = Math.min(stretch, Maximisation.LONGEST_STEP / longest);
      curvedHere = false;
      for (int tried = 0; tried <= RETREATS && passesLeft > 0; tried++) {
        double[] vector = position.clone();
        Kernels.addScaled(direction, length, vector, vector.length);
        Parameters next = new Parameters(at.layout);
        next.setVector(vector);
        double height = evaluate(next, curved);
        if (height > objective) {
          moveTo(next, height);
          return true;
        }
        // The top of the parabola through the two heights.
        double share = slope * length / (2 * (slope * length + objective - height));
        length *= share > 0.1 ? share : 0.1;
      }
      return false;
    }
  }
}
