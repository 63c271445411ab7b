package org.mixanchor.checks;

import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Em;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/**
 * The two components that are most alike, and whether the data can tell them apart.
 *
 * @param first the lower-numbered of them
 * @param second the other
 * @param gain the log likelihood that keeping them apart gains
 * @param needed the gain that an idle component seldom reaches
 */
public record Redundancy(int first, int second, double gain, double needed) {
  private static final double TOLERANCE = 1e-3;
  private static final int PASSES = 100;

  /** Merges each pair of the mode's components, and refits the pair that loses least. */
  public static Redundancy of(Problem problem, Parameters mode, Team team) {
    int k = problem.layout().k();
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model().withComponents(k - 1), blocks.capacity());
    double best = Double.NEGATIVE_INFINITY;
    int first = 0;
    int second = 1;
    for (int b = 1; b < k; b++) {
      for (int a = 0; a < b; a++) {
        Parameters merged = merge(mode, a, b);
        double logLikelihood = 0;
        // A few blocks, spread over the data, are enough to find the closest pair.
        for (int block = 0; block < blocks.size(); block += 1 + blocks.size() / 16) {
          team.progress().check();
          logLikelihood += densities.logLikelihood(blocks.get(block), merged);
        }
        if (logLikelihood > best) {
          best = logLikelihood;
          first = a;
          second = b;
        }
      }
    }
    Parameters joined = merge(mode, first, second);
    Problem fewer = problem.withLayout(joined.layout).withFlatPrior();
    double gain =
        climb(problem.withFlatPrior(), blocks, mode, team).objective()
            - climb(fewer, blocks, joined, team).objective();
    int extra = problem.layout().dimension() - fewer.layout().dimension();
    return new Redundancy(first, second, gain, needed(extra, problem.data().units()));
  }

  /**
   * For so many more parameters. It lies between the penalties of AIC and BIC: a warning should
   * miss few idle components and flag few real ones.
   */
  public static double needed(int extra, int units) {
    return extra * Math.max(1, Math.log(units) / 4);
  }

  private static Optimum climb(Problem flat, Blocks blocks, Parameters start, Team team) {
    return new Em(flat, blocks, AnchorStep.NONE, team).climb(start, TOLERANCE, PASSES);
  }

  private static int absent(Parameters at, int j) {
    return at.layout.responses().stream().mapToInt(own -> own.terms(j).absent()).sum();
  }

  /** Two components join, each by its weight, with the terms of the one that has more. */
  private static Parameters merge(Parameters mode, int a, int b) {
    if (absent(mode, a) > absent(mode, b)) {
      return merge(mode, b, a);
    }
    Parameters at = mode.copy();
    boolean constant = at.layout.concomitants() == 0;
    double ofB = constant ? 1 / (1 + Math.exp(at.logits[a][0] - at.logits[b][0])) : 0.5;
    for (ResponseParameters own : at.responses) {
      for (int c = 0; c < own.layout.p(); c++) {
        own.coefficients[a][c] += ofB * (own.coefficients[b][c] - own.coefficients[a][c]);
      }
      own.project(a);
      for (int d = 0; d < own.dispersions[a].length; d++) {
        own.dispersions[a][d] += ofB * (own.dispersions[b][d] - own.dispersions[a][d]);
      }
    }
    if (constant) {
      at.logits[a][0] =
          Math.max(at.logits[a][0], at.logits[b][0]) - Math.log(Math.max(ofB, 1 - ofB));
    }
    return at.renumbered(IntStream.range(0, at.layout.k()).filter(j -> j != b).toArray());
  }
}
