package org.mixanchor.estimation;

import java.util.Arrays;
import org.mixanchor.model.Anchors;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.model.Tally;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;

/** The E step: one pass that sums the rows by their responsibilities and keeps none of them. */
public final class Expectation {
  private final Problem problem;
  private final Blocks blocks;
  private final AnchorStep anchorStep;
  private final Team team;
  private final Tally[] tallies;
  private final Sums[] parts;
  private final double[] logLikelihoods;
  private final Sums sums;
  private final int[] identity;
  private Anchors anchors = Anchors.none();
  private Blocks chosen;

  public Expectation(Problem problem, Blocks blocks, AnchorStep anchorStep, Team team) {
    Shape shape = problem.shape();
    this.problem = problem;
    this.blocks = blocks;
    this.anchorStep = anchorStep;
    this.team = team;
    tallies = Tally.array(shape, blocks, blocks.chunks() == 1 ? 1 : team.size());
    parts = Sums.array(shape, blocks.chunks());
    logLikelihoods = new double[parts.length];
    sums = new Sums(shape);
    identity = shape.identity();
    chosen = Blocks.of(problem.data(), shape.family(), anchors);
  }

  /** Takes the sums at these parameters, and returns the anchored log likelihood. */
  public double run(Parameters at) {
    return run(at, identity);
  }

  /** The same, with the fixed anchors' set j in component {@code home[j]}. */
  public double run(Parameters at, int[] home) {
    team.run(parts.length, (chunk, worker) -> logLikelihoods[chunk] = run(at, home, chunk, worker));
    sums.setToTotal(parts);
    double total = Kernels.sum(logLikelihoods, parts.length);
    Anchors next = anchorStep.choose(at);
    if (!Arrays.equals(next.unit(), anchors.unit()) || !Arrays.equals(next.set(), anchors.set())) {
      anchors = next;
      chosen = Blocks.of(problem.data(), problem.shape().family(), anchors);
    }
    for (int b = 0; b < chosen.size(); b++) {
      total += pin(chosen.get(b), at);
    }
    return total;
  }

  public Sums sums() {
    return sums;
  }

  /** What the anchor step last chose. */
  Anchors anchors() {
    return anchors;
  }

  /** Takes the sums with each free unit in the component given, or left out if that is −1. */
  void runWith(int[][] component, Parameters at) {
    sums.clear();
    for (int b = 0; b < blocks.size(); b++) {
      team.progress().check();
      Block block = blocks.get(b);
      tallies[0].densities.predict(block, at);
      int[] place = block.isAnchored() ? block.anchorSet : component[b];
      tallies[0].add(block, at, tallies[0].sharesOf(block, place), sums);
    }
  }

  private double run(Parameters at, int[] home, int chunk, int worker) {
    Tally tally = tallies[worker];
    Densities densities = tally.densities;
    parts[chunk].clear();
    double total = 0;
    for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
      team.progress().check();
      Block block = blocks.get(b);
      if (block.isAnchored()) {
        total += densities.anchoredLogLikelihood(block, at, home);
        int[] place = new int[block.units];
        Arrays.setAll(place, u -> home[block.anchorSet[u]]);
        tally.add(block, at, tally.sharesOf(block, place), parts[chunk]);
        continue;
      }
      total += densities.logLikelihood(block, at);
      double[][] shares = densities.softmax.normalise(block.units);
      anchorStep.consider(block, densities, worker);
      for (int j = 0; block.hasCopies() && j < shares.length; j++) {
        Kernels.multiply(shares[j], block.copies, shares[j], block.units);
      }
      tally.add(block, at, shares, parts[chunk]);
    }
    return total;
  }

  /** The pass took the chosen anchors as free: adds the difference, and returns the objective's. */
  private double pin(Block block, Parameters at) {
    Densities densities = tallies[0].densities;
    double change = -densities.logLikelihood(block, at);
    double[][] shares = densities.softmax.normalise(block.units);
    for (double[] share : shares) {
      Kernels.scale(share, -1, share, block.units);
    }
    for (int u = 0; u < block.units; u++) {
      shares[block.anchorSet[u]][u] += 1;
      change += densities.logJoint[block.anchorSet[u]][u];
    }
    tallies[0].add(block, at, shares, sums);
    return change;
  }
}
