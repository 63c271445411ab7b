package org.mixanchor.approximation;

import java.util.Arrays;
import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Expectation;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Accumulator;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;

/**
 * The log posterior with the allocation summed out, in the coordinates of {@link
 * Parameters#toVector}, and with anchor set j in component {@code labelling[j]}. It is −∞ beyond a
 * dispersion's bounds. One instance serves one chain.
 */
public final class MarginalPosterior {
  private static final double NUDGE = 1e-6;

  private final FullConditionals conditionals;
  private final ConditionalPrior conditionalPrior;
  private final Prior prior;
  private final Blocks blocks;
  private final Team team;
  private final Expectation expectation;
  private Parameters[] points;

  public MarginalPosterior(Problem problem, Blocks blocks, Team team) {
    conditionals = problem.model().newConditionals();
    conditionalPrior = new ConditionalPrior(problem.prior(), problem.layout(), true);
    prior = problem.prior();
    this.blocks = blocks;
    this.team = team;
    expectation = new Expectation(problem, blocks, AnchorStep.NONE, team);
    points = new Parameters[] {new Parameters(problem.layout())};
  }

  /** Each worker's workspace, which others may use between passes. */
  public Accumulator[] accumulators() {
    return expectation.accumulators();
  }

  /**
   * The density, with its gradient written into the last argument. By Fisher's identity that is the
   * gradient of the expected complete log posterior.
   */
  public double logDensity(double[] vector, int[] labelling, double[] gradient) {
    Parameters at = points[0];
    Arrays.fill(gradient, 0);
    if (!at.layout.isWithinBounds(vector)) {
      return Double.NEGATIVE_INFINITY;
    }
    at.setVector(vector);
    double density = expectation.run(at, labelling, false) + prior.logDensity(at, true);
    conditionalPrior.expect(at);
    for (FullConditional conditional : conditionals.all()) {
      conditional.addGradient(expectation.statistics(), conditionalPrior, at, gradient);
    }
    return density;
  }

  /** The density alone at each of these points, for one reading of the rows. */
  public double[] logDensities(int[] labelling, double[]... vectors) {
    if (points.length < vectors.length) {
      Parameters some = points[0];
      points = new Parameters[vectors.length];
      Arrays.setAll(points, a -> some.copy());
    }
    for (int a = 0; a < vectors.length; a++) {
      points[a].setVector(vectors[a]);
    }
    double[][] parts = new double[vectors.length][blocks.chunks()];
    team.run(blocks.chunks(), (chunk, worker) -> addChunk(labelling, chunk, worker, parts));
    double[] densities = new double[vectors.length];
    for (int a = 0; a < densities.length; a++) {
      densities[a] =
          points[a].layout.isWithinBounds(vectors[a])
              ? Kernels.sum(parts[a], blocks.chunks()) + prior.logDensity(points[a], true)
              : Double.NEGATIVE_INFINITY;
    }
    return densities;
  }

  private void addChunk(int[] labelling, int chunk, int worker, double[][] parts) {
    Densities densities = accumulators()[worker].densities;
    for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
      for (int a = 0; a < parts.length; a++) {
        parts[a][chunk] +=
            b < blocks.anchored()
                ? densities.anchoredLogLikelihood(blocks.get(b), points[a], labelling)
                : densities.logLikelihoodAlone(blocks.get(b), points[a]);
      }
    }
  }

  /**
   * Row a of minus the Hessian, from a difference of the gradient, which is `slope` at the centre.
   */
  public double[] curvatureRow(double[] centre, double[] slope, int a) {
    double[] nudged = centre.clone();
    nudged[a] += NUDGE;
    double nudge = points[0].layout.isWithinBounds(nudged) ? NUDGE : -NUDGE;
    nudged[a] = centre[a] + nudge;
    double[] row = new double[centre.length];
    logDensity(nudged, points[0].layout.identity(), row);
    for (int b = 0; b < row.length; b++) {
      double entry = (slope[b] - row[b]) / nudge;
      row[b] = Double.isFinite(entry) ? entry : 0;
    }
    return row;
  }
}
