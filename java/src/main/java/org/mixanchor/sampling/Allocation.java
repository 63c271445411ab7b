package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.component.IncrementalStatistics;
import org.mixanchor.component.SufficientStatistics;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Accumulator;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** A chain's allocation of units to components, and the vectorised sweep that draws it. */
final class Allocation {
  /** Sweeps between recounts of the statistics, so that rounding cannot build up. */
  private static final int RECOUNT = 256;

  private final Layout layout;
  private final Blocks blocks;
  private final Team team;
  private final Accumulator[] accumulators;
  private final Choice[] choices;

  /** By worker and response. */
  private final IncrementalStatistics[][] updates;

  /** By worker: the units of a block that changed class. */
  private final int[][] moved;

  private final RandomStream[] streams;

  /** For each block: its units' components, or for free units with copies, how they were dealt. */
  private final int[][] component;

  private final double[][][] dealt;
  private final Statistics[] parts;

  /** For each chunk, the units that the last sweep added to the statistics or moved in them. */
  private final double[] summed;

  private final Statistics statistics;
  private final boolean incremental;
  private long sweeps;
  private boolean stale = true;

  Allocation(
      Model model, Blocks blocks, Accumulator[] accumulators, RandomStream random, Team team) {
    layout = model.layout();
    this.blocks = blocks;
    this.accumulators = accumulators;
    this.team = team;
    choices = new Choice[accumulators.length];
    Arrays.setAll(choices, worker -> new Choice(blocks.capacity()));
    // Copies of one row can lie in several classes at once, which an update cannot follow.
    boolean whole = layout.classes() == 1 || !blocks.get(0).hasCopies();
    List<SufficientStatistics> sufficient = whole ? model.sufficientStatistics() : List.of();
    updates = new IncrementalStatistics[accumulators.length][sufficient.size()];
    for (IncrementalStatistics[] own : updates) {
      Arrays.setAll(
          own,
          r ->
              sufficient
                  .get(r)
                  .newIncrementalStatistics(
                      layout.response(r), layout.classes(), blocks.capacity()));
    }
    moved = new int[accumulators.length][blocks.capacity()];
    streams = new RandomStream[blocks.chunks()];
    Arrays.setAll(streams, random::child);
    component = new int[blocks.size()][];
    dealt = new double[blocks.size()][][];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      component[b] = new int[block.units];
      dealt[b] =
          new double[block.hasCopies() && !block.isAnchored() ? layout.classes() : 0][block.units];
    }
    parts = Statistics.array(layout, blocks.chunks());
    summed = new double[parts.length];
    statistics = new Statistics(layout);
    incremental = !sufficient.isEmpty();
  }

  /** Call after a move that summed the allocation out: the next sweep must not lean on it. */
  void forget() {
    stale = true;
  }

  /** Draws the allocation, and returns its statistics at these parameters. */
  Statistics sweep(Parameters at, int[] labelling) {
    if (incremental && layout.classes() == 1 && sweeps > 0) {
      return statistics;
    }
    boolean recount = !incremental || sweeps % RECOUNT == 0;
    boolean fresh = stale || sweeps % RECOUNT == 0;
    team.run(parts.length, (chunk, worker) -> sweep(at, labelling, fresh, recount, chunk, worker));
    statistics.setToTotal(parts);
    for (ComponentStatistics[] response : statistics.responses) {
      for (ComponentStatistics own : response) {
        if (!recount && own.rows < 0.5) {
          // The rounding that its rows left, times a high precision, could outweigh the prior's
          // tail.
          own.coefficients.clear();
        }
      }
    }
    sweeps++;
    stale = false;
    return statistics;
  }

  /** The units whose products the last sweep summed, which is most of its cost in a wide model. */
  double summed() {
    return Kernels.sum(summed, summed.length);
  }

  private void sweep(
      Parameters at, int[] labelling, boolean fresh, boolean recount, int chunk, int worker) {
    Accumulator accumulator = accumulators[worker];
    Statistics part = parts[chunk];
    summed[chunk] = 0;
    if (recount) {
      part.clear();
    }
    for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
      Block block = blocks.get(b);
      int[] next = component[b];
      if (block.isAnchored()) {
        next = choices[worker].anchored(block, labelling);
        if (recount) {
          accumulator.densities.predict(block, at);
        }
      } else {
        Softmax odds = accumulator.densities.weigh(block, at);
        if (block.hasCopies()) {
          Choice.deal(block, odds, streams[chunk], dealt[b]);
        } else if (fresh) {
          next = choices[worker].fresh(odds, block.units, streams[chunk]);
        } else {
          next = choices[worker].antithetic(odds, component[b], streams[chunk]);
        }
      }
      summed[chunk] += recount ? block.units : update(block, component[b], next, worker, part);
      System.arraycopy(next, 0, component[b], 0, block.units);
      if (recount) {
        accumulator.addComponents(block, at, responsibilities(b, accumulator), part);
      }
    }
  }

  /** Updates the statistics for the units that changed class, and returns how many did. */
  private int update(Block block, int[] from, int[] to, int worker, Statistics part) {
    int[] changed = moved[worker];
    int count = 0;
    for (int u = 0; u < block.units; u++) {
      changed[count] = u;
      count += -(from[u] ^ to[u]) >>> 31;
    }
    int[] gained = new int[part.units.length];
    for (int at = 0; at < count; at++) {
      gained[from[changed[at]]]--;
      gained[to[changed[at]]]++;
    }
    for (int j = 0; j < gained.length; j++) {
      part.units[j] += gained[j];
    }
    for (int r = 0; count > 0 && r < block.responses.length; r++) {
      updates[worker][r].move(block.responses[r], changed, count, from, to, part.responses[r]);
    }
    return count;
  }

  private double[][] responsibilities(int b, Accumulator accumulator) {
    return dealt[b].length > 0 ? dealt[b] : accumulator.indicators(blocks.get(b), component[b]);
  }
}
