package org.mixanchor.em;

import java.util.Arrays;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Accumulator;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Assignment;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** The E step: one pass that sums the rows by their responsibilities and keeps none of them. */
public final class Expectation {
  private final Problem problem;
  private final Blocks blocks;
  private final AnchorStep anchorStep;
  private final Team team;
  private final Accumulator[] accumulators;
  private final Statistics[] parts;
  private final double[] logLikelihoods;
  private final Statistics statistics;
  private final int[] identity;
  private Anchors anchors = Anchors.none();
  private Blocks chosen;

  public Expectation(Problem problem, Blocks blocks, AnchorStep anchorStep, Team team) {
    Layout layout = problem.layout();
    this.problem = problem;
    this.blocks = blocks;
    this.anchorStep = anchorStep;
    this.team = team;
    accumulators =
        Accumulator.array(problem.model(), blocks, blocks.chunks() == 1 ? 1 : team.size());
    parts = Statistics.array(layout, blocks.chunks());
    logLikelihoods = new double[parts.length];
    statistics = new Statistics(layout);
    identity = layout.identity();
    chosen = problem.model().blocks(problem.data(), anchors);
  }

  /** Takes the statistics at these parameters, and returns the anchored log likelihood. */
  public double run(Parameters at) {
    return run(at, identity, true);
  }

  /** The same, with second derivatives or without. */
  double run(Parameters at, boolean curved) {
    return run(at, identity, curved);
  }

  /** The same, with the fixed anchors' set j in component {@code labelling[j]}. */
  public double run(Parameters at, int[] labelling, boolean curved) {
    for (Statistics part : parts) {
      part.clear(curved);
    }
    team.run(
        parts.length, (chunk, worker) -> logLikelihoods[chunk] = run(at, labelling, chunk, worker));
    statistics.setToTotal(parts);
    double total = Kernels.sum(logLikelihoods, parts.length);
    Anchors next = anchorStep.choose(at);
    if (!Arrays.equals(next.unit(), anchors.unit()) || !Arrays.equals(next.set(), anchors.set())) {
      anchors = next;
      chosen = problem.model().blocks(problem.data(), anchors);
    }
    for (int b = 0; b < chosen.size(); b++) {
      total += pin(chosen.get(b), at);
    }
    return total;
  }

  /** Each worker's workspace. */
  public Accumulator[] accumulators() {
    return accumulators;
  }

  public Statistics statistics() {
    return statistics;
  }

  /** The component that suits each set of fixed anchors best, no two alike. */
  int[] bestLabelling(Parameters at) {
    int k = identity.length;
    int[] order = identity.clone();
    if (blocks.anchored() > 0) {
      double[][] cost = new double[k][k];
      accumulators[0].densities.anchorTerms(blocks, at, cost);
      for (double[] row : cost) {
        Kernels.scale(row, -1, row, k);
      }
      new Assignment(k, k).minimise(cost, order);
    }
    return order;
  }

  /** What the anchor step last chose. */
  Anchors anchors() {
    return anchors;
  }

  /**
   * Takes the components' statistics with each free unit in the component given, or left out if
   * that is −1.
   */
  void runWith(int[][] component, Parameters at) {
    statistics.clear();
    for (int b = 0; b < blocks.size(); b++) {
      team.progress().check();
      Block block = blocks.get(b);
      accumulators[0].densities.predict(block, at);
      int[] place = block.isAnchored() ? block.anchorSet : component[b];
      accumulators[0].addComponents(
          block, at, accumulators[0].indicators(block, place), statistics);
    }
  }

  private double run(Parameters at, int[] labelling, int chunk, int worker) {
    Accumulator accumulator = accumulators[worker];
    Densities densities = accumulator.densities;

    double total = 0;
    for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
      team.progress().check();
      Block block = blocks.get(b);
      if (block.isAnchored()) {
        total += densities.anchoredLogLikelihood(block, at, labelling);
        int[] place = new int[block.units];
        Arrays.setAll(place, u -> labelling[block.anchorSet[u]]);
        accumulator.add(block, at, accumulator.indicators(block, place), parts[chunk]);
        continue;
      }
      total += densities.logLikelihoodToAccumulate(block, at);
      double[][] responsibilities = densities.softmax.normalise(block.units);
      anchorStep.consider(block, densities, worker);
      for (int j = 0; block.hasCopies() && j < responsibilities.length; j++) {
        Kernels.multiply(responsibilities[j], block.copies, responsibilities[j], block.units);
      }
      accumulator.add(block, at, responsibilities, parts[chunk]);
    }
    return total;
  }

  /** The pass took the chosen anchors as free: adds the difference, and returns the objective's. */
  private double pin(Block block, Parameters at) {
    Densities densities = accumulators[0].densities;
    double change = -densities.logLikelihood(block, at);
    double[][] responsibilities = densities.softmax.normalise(block.units);
    for (double[] share : responsibilities) {
      Kernels.scale(share, -1, share, block.units);
    }
    for (int u = 0; u < block.units; u++) {
      responsibilities[block.anchorSet[u]][u] += 1;
      change += densities.logJoint[block.anchorSet[u]][u];
    }
    accumulators[0].add(block, at, responsibilities, statistics);
    return change;
  }
}
