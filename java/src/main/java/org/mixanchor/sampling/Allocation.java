package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.model.Tally;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.numeric.Team;

/** A chain's allocation of units to components, and the vectorised sweep that draws it. */
final class Allocation {
  /** Sweeps between recounts of the sums, so that rounding cannot build up. */
  private static final int RECOUNT = 256;

  private final Shape shape;
  private final Blocks blocks;
  private final Team team;
  private final Tally[] tallies;
  private final Choice[] choices;
  private final Transfers[] transfers;
  private final RandomStream[] streams;

  /** For each block: its units' components, or for free units with copies, how they were dealt. */
  private final int[][] component;

  private final double[][][] dealt;
  private final Sums[] parts;
  private final Sums[] trialParts;
  private final Sums sums;
  private final boolean incremental;
  private long sweeps;
  private boolean stale = true;

  Allocation(Shape shape, Blocks blocks, Tally[] tallies, RandomStream random, Team team) {
    this.shape = shape;
    this.blocks = blocks;
    this.tallies = tallies;
    this.team = team;
    choices = new Choice[tallies.length];
    Arrays.setAll(choices, worker -> new Choice(blocks.capacity()));
    transfers = new Transfers[tallies.length];
    Arrays.setAll(transfers, worker -> new Transfers(shape, blocks.capacity()));
    streams = new RandomStream[blocks.chunks()];
    Arrays.setAll(streams, random::child);
    component = new int[blocks.size()][];
    dealt = new double[blocks.size()][][];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      component[b] = new int[block.units];
      dealt[b] = new double[block.hasCopies() && !block.isAnchored() ? shape.k() : 0][block.units];
    }
    parts = Sums.array(shape, blocks.chunks());
    trialParts = Sums.array(shape, shape.isConjugate() ? 0 : blocks.chunks());
    sums = new Sums(shape);
    incremental = shape.family().isNormal() && (shape.k() == 1 || !blocks.get(0).hasCopies());
  }

  /** Call after a move that summed the allocation out: the next sweep must not lean on it. */
  void forget() {
    stale = true;
  }

  /** Draws the allocation, and returns its sums at these parameters. */
  Sums sweep(Parameters at, int[] home) {
    if (incremental && shape.k() == 1 && sweeps > 0) {
      return sums;
    }
    boolean recount = !incremental || sweeps % RECOUNT == 0;
    boolean fresh = stale || sweeps % RECOUNT == 0;
    team.run(parts.length, (chunk, worker) -> sweep(at, home, fresh, recount, chunk, worker));
    sums.setToTotal(parts);
    sweeps++;
    stale = false;
    return sums;
  }

  /** Takes the sums of the same allocation at other parameters: the contrasts', or the rest. */
  void sumAt(Parameters at, boolean contrasts, Sums out) {
    team.run(
        trialParts.length,
        (chunk, worker) -> {
          Tally tally = tallies[worker];
          trialParts[chunk].clear();
          for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
            Block block = blocks.get(b);
            if (contrasts) {
              tally.densities.mixing.expand(
                  block, at, shares(b, tally), trialParts[chunk].contrasts);
            } else {
              tally.densities.predict(block, at);
              tally.addComponents(block, shares(b, tally), trialParts[chunk]);
            }
          }
        });
    out.setToTotal(trialParts);
  }

  private void sweep(
      Parameters at, int[] home, boolean fresh, boolean recount, int chunk, int worker) {
    Tally tally = tallies[worker];
    Sums part = parts[chunk];
    if (recount) {
      part.clear();
    } else {
      part.contrasts.clear();
    }
    for (int b = blocks.firstOf(chunk); b < blocks.firstOf(chunk + 1); b++) {
      Block block = blocks.get(b);
      int[] next = component[b];
      if (block.isAnchored()) {
        next = choices[worker].anchored(block, home);
        if (recount) {
          tally.densities.predict(block, at);
        }
      } else {
        Softmax odds = tally.densities.weigh(block, at);
        if (block.hasCopies()) {
          Choice.deal(block, odds, streams[chunk], dealt[b]);
        } else if (fresh) {
          next = choices[worker].fresh(odds, block.units, streams[chunk]);
        } else {
          next = choices[worker].turned(odds, component[b], streams[chunk]);
        }
      }
      if (!recount) {
        transfers[worker].move(block, component[b], next, part);
      }
      System.arraycopy(next, 0, component[b], 0, block.units);
      if (recount) {
        tally.addComponents(block, shares(b, tally), part);
      }
      if (shape.concomitants() > 0) {
        tally.densities.mixing.expand(block, at, shares(b, tally), part.contrasts);
      }
    }
  }

  private double[][] shares(int b, Tally tally) {
    return dealt[b].length > 0 ? dealt[b] : tally.sharesOf(blocks.get(b), component[b]);
  }
}
