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
 *
 * <p>The proposal is reversible for the mixture q of the modes' t approximations, so it is taken by
 * the ratio of posterior to q. It draws the mode that the point is in, and a mode to go to. If they
 * differ it jumps; if not, it takes an autoregressive step under the t's normal given its scale.
 */
final class MarginalMove {
  /** Proposals lean to the far side of the centre, which offsets the repeats of a rejection. */
  private static final double CORRELATION = -0.2;

  private final Modes modes;
  private final Prior prior;
  private final Blocks blocks;
  private final Accumulator[] accumulators;
  private final RandomStream random;
  private final Team team;
  private final Parameters proposal;
  private final double[] parts;

  /** The current point's log density but for the anchors, or NaN if it is not known. */
  private double unanchored = Double.NaN;

  MarginalMove(
      Modes modes,
      Parameters start,
      Prior prior,
      Blocks blocks,
      Accumulator[] accumulators,
      RandomStream random,
      Team team) {
    this.modes = modes;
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
    unanchored = Double.NaN;
  }

  /** Updates the parameters in place, and says whether they moved. */
  boolean step(Parameters at, int[] labelling) {
    if (Double.isNaN(unanchored)) {
      unanchored = unanchored(at);
    }
    // A chain whose components have traded places finds the modes again in the anchors' order.
    boolean reordered = modes.size() > 1 && random.below(2) == 0;
    double[] vector = (reordered ? at.renumbered(labelling) : at).toVector();
    double[] chances = new double[modes.size()];
    double before = unanchored + anchored(at, labelling) - modes.logDensity(vector, chances);
    int from = random.category(chances);
    int to = random.category(modes.weights());
    double[] next = propose(modes.get(to), to == from ? vector : new double[0]);
    proposal.setVector(next);
    if (reordered) {
      int[] inverse = new int[labelling.length];
      for (int j = 0; j < labelling.length; j++) {
        inverse[labelling[j]] = j;
      }
      proposal.set(proposal.renumbered(inverse));
    }
    double nextUnanchored = unanchored(proposal);
    double after = nextUnanchored + anchored(proposal, labelling) - modes.logDensity(next, chances);
    if (!random.accepts(after - before)) {
      return false;
    }
    at.set(proposal);
    unanchored = nextUnanchored;
    return true;
  }

  /** A step from this point, or with none an independent draw. */
  private double[] propose(Laplace laplace, double[] from) {
    int size = laplace.centre().length;
    double[] z = from.length == 0 ? new double[size] : laplace.standardise(from);
    double correlation = from.length == 0 ? 0 : CORRELATION;
    double variance =
        (laplace.degrees() + Kernels.dot(z, z, size))
            / (2 * random.gamma((laplace.degrees() + from.length) / 2));
    double spread = Math.sqrt((1 - correlation * correlation) * variance);
    for (int a = 0; a < size; a++) {
      z[a] = correlation * z[a] + spread * random.normal();
    }
    laplace.restore(z);
    return z;
  }

  private double unanchored(Parameters at) {
    team.run(
        parts.length,
        (chunk, worker) -> {
          double total = 0;
          int first = Math.max(blocks.firstOf(chunk), blocks.anchored());
          for (int b = first; b < blocks.firstOf(chunk + 1); b++) {
            total += accumulators[worker].densities.logLikelihoodAlone(blocks.get(b), at);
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
