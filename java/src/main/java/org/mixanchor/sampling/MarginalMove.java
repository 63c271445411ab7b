package org.mixanchor.sampling;

import org.mixanchor.data.Blocks;
import org.mixanchor.model.Accumulator;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;

/**
 * A Metropolis move of all the parameters, with the allocation summed out. With many rows the
 * posterior is nearly normal, so most proposals are taken, and a pass needs no random number and no
 * sum for each row.
 */
final class MarginalMove {
  /** Proposals lean to the far side of the centre, which offsets the repeats of a rejection. */
  private static final double CORRELATION = -0.4;

  private final Laplace laplace;
  private final Prior prior;
  private final Blocks blocks;
  private final Accumulator[] accumulators;
  private final RandomStream random;
  private final Team team;
  private final Parameters proposal;
  private final double[] parts;

  /** The current point, standardised by the approximation, and its density but for the anchors. */
  private double[] position = {};

  private double unanchored;

  MarginalMove(
      Laplace laplace,
      Parameters start,
      Prior prior,
      Blocks blocks,
      Accumulator[] accumulators,
      RandomStream random,
      Team team) {
    this.laplace = laplace;
    this.prior = prior;
    this.blocks = blocks;
    this.accumulators = accumulators;
    this.random = random;
    this.team = team;
    proposal = start.copy();
    parts = new double[blocks.chunks()];
  }

  /** Call after any other change to the parameters. */
  void forget() {
    position = new double[0];
  }

  /** Updates the parameters in place, and says whether they moved. */
  boolean step(Parameters at, int[] labelling) {
    int size = laplace.centre().length;
    if (position.length == 0) {
      position = at.toVector();
      Kernels.addScaled(laplace.centre(), -1, position, size);
      laplace.precision().multiplyUpper(position);
      unanchored = unanchored(at);
    }
    double[] next = new double[size];
    for (int a = 0; a < size; a++) {
      next[a] =
          CORRELATION * position[a] + Math.sqrt(1 - CORRELATION * CORRELATION) * random.normal();
    }
    double[] vector = next.clone();
    laplace.precision().solveUpper(vector);
    Kernels.add(vector, laplace.centre(), vector, size);
    proposal.setVector(vector);
    double nextUnanchored = unanchored(proposal);
    double logRatio =
        (nextUnanchored + anchored(proposal, labelling) + Kernels.dot(next, next, size) / 2)
            - (unanchored + anchored(at, labelling) + Kernels.dot(position, position, size) / 2);
    if (!random.accepts(logRatio)) {
      return false;
    }
    at.set(proposal);
    position = next;
    unanchored = nextUnanchored;
    return true;
  }

  private double unanchored(Parameters at) {
    team.run(
        parts.length,
        (chunk, worker) -> {
          double total = 0;
          int first = Math.max(blocks.firstOf(chunk), blocks.anchored());
          for (int b = first; b < blocks.firstOf(chunk + 1); b++) {
            total += accumulators[worker].densities.logLikelihood(blocks.get(b), at);
          }
          parts[chunk] = total;
        });
    return Kernels.sum(parts, parts.length) + prior.logDensity(at, true);
  }

  private double anchored(Parameters at, int[] labelling) {
    double total = 0;
    for (int b = 0; b < blocks.anchored(); b++) {
      total += accumulators[0].densities.anchoredLogLikelihood(blocks.get(b), at, labelling);
    }
    return total;
  }
}
