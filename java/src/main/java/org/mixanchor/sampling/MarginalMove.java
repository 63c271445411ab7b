package org.mixanchor.sampling;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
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

  /** From so many blocks on, the data outgrow the caches and a pass waits on memory. */
  private static final int MANY_BLOCKS = 200;

  /** A pass evaluates one more proposal for each so many taken in a row, up to a limit. */
  private static final int STREAK = 4;

  private static final int MOST_AHEAD = 4;

  /** A proposal, as a vector and as parameters, and its log density but for the anchors. */
  private record Proposal(double[] vector, Parameters parameters, double unanchored) {}

  private final Modes modes;
  private final Prior prior;
  private final Blocks blocks;
  private final Accumulator[] accumulators;
  private final RandomStream random;
  private final Team team;
  private final Parameters[] workspace;
  private final double[][] parts;

  /** Proposals that each follow from the one before, should it be taken (Brockwell, 2006). */
  private final Deque<Proposal> ahead = new ArrayDeque<>();

  private int streak;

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
    workspace = new Parameters[modes.size() == 1 && blocks.size() >= MANY_BLOCKS ? MOST_AHEAD : 1];
    Arrays.setAll(workspace, unused -> start.copy());
    parts = new double[workspace.length][blocks.chunks()];
  }

  /** Call after any other change to the parameters. */
  void forget() {
    unanchored = Double.NaN;
    ahead.clear();
  }

  /** Updates the parameters in place, and says whether they moved. */
  boolean step(Parameters at, int[] labelling) {
    recall(at);
    // A chain whose components have traded places finds the modes again in the anchors' order.
    boolean reordered = modes.size() > 1 && random.below(2) == 0;
    double[] vector = (reordered ? at.renumbered(labelling) : at).toVector();
    double[] chances = new double[modes.size()];
    double before = unanchored + anchored(at, labelling) - modes.logDensity(vector, chances);
    if (ahead.isEmpty()) {
      int from = random.category(chances);
      int to = random.category(modes.weights());
      int[] order = reordered ? inverse(labelling) : new int[0];
      proposeAhead(modes.get(to), to == from ? vector : new double[0], order);
    }
    Proposal next = ahead.remove();
    double after =
        next.unanchored()
            + anchored(next.parameters(), labelling)
            - modes.logDensity(next.vector(), chances);
    if (!random.accepts(after - before)) {
      ahead.clear();
      streak = 0;
      return false;
    }
    at.set(next.parameters());
    unanchored = next.unanchored();
    streak = Math.min(streak + 1, STREAK * MOST_AHEAD);
    return true;
  }

  /** Tests a symmetric proposal, and says whether the parameters moved to it. */
  boolean stepTo(Parameters proposal, Parameters at, int[] labelling) {
    recall(at);
    double next = unanchored(new Parameters[] {proposal})[0];
    double gain = next + anchored(proposal, labelling) - unanchored - anchored(at, labelling);
    if (!random.accepts(gain)) {
      return false;
    }
    at.set(proposal);
    unanchored = next;
    ahead.clear();
    return true;
  }

  private void recall(Parameters at) {
    if (Double.isNaN(unanchored)) {
      unanchored = unanchored(new Parameters[] {at})[0];
    }
  }

  private static int[] inverse(int[] labelling) {
    int[] inverse = new int[labelling.length];
    for (int j = 0; j < labelling.length; j++) {
      inverse[labelling[j]] = j;
    }
    return inverse;
  }

  /** Fills the queue in one pass. {@code order} renumbers the components, unless it is empty. */
  private void proposeAhead(Laplace laplace, double[] from, int[] order) {
    Parameters[] points = Arrays.copyOf(workspace, Math.min(workspace.length, 1 + streak / STREAK));
    double[][] vectors = new double[points.length][];
    for (int a = 0; a < points.length; a++) {
      vectors[a] = propose(laplace, a == 0 ? from : vectors[a - 1]);
      points[a].setVector(vectors[a]);
      if (order.length > 0) {
        points[a].set(points[a].renumbered(order));
      }
    }
    double[] densities = unanchored(points);
    for (int a = 0; a < points.length; a++) {
      ahead.add(new Proposal(vectors[a], points[a], densities[a]));
    }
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

  private double[] unanchored(Parameters[] points) {
    team.run(
        blocks.chunks(),
        (chunk, worker) -> {
          double[] totals = new double[points.length];
          int first = Math.max(blocks.firstOf(chunk), blocks.anchored());
          for (int b = first; b < blocks.firstOf(chunk + 1); b++) {
            for (int a = 0; a < points.length; a++) {
              totals[a] +=
                  accumulators[worker].densities.logLikelihoodAlone(blocks.get(b), points[a]);
            }
          }
          for (int a = 0; a < points.length; a++) {
            parts[a][chunk] = totals[a];
          }
        });
    double[] densities = new double[points.length];
    Arrays.setAll(
        densities, a -> Kernels.sum(parts[a], blocks.chunks()) + prior.logDensity(points[a], true));
    return densities;
  }

  private double anchored(Parameters at, int[] labelling) {
    double total = 0;
    for (int b = 0; b < blocks.anchored(); b++) {
      total += accumulators[0].densities.anchoredLogLikelihood(blocks.get(b), at, labelling);
    }
    return total;
  }
}
