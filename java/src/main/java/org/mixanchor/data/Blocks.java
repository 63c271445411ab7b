package org.mixanchor.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;

/**
 * Units cut into blocks, the anchored ones first, and the blocks into chunks for threads. The cuts
 * depend on the data alone, so sums come out the same on any number of threads.
 */
public final class Blocks {
  /** The usual rows in a block, unless one subject has more. */
  public static final int ROWS = 512;

  /** The most units in any block. */
  public static final int UNITS = 512;

  /** Rows in a block of {@link #narrow}. */
  public static final int NARROW = 128;

  private static final int MOST_CHUNKS = 32;
  private static final int BLOCKS_IN_A_CHUNK = 2;

  private final List<Block> blocks = new ArrayList<>();
  private final Data data;
  private final List<? extends RowBlock.Plan> plans;
  private final int[] mostRows;
  private final int mostUnits;
  private int anchored;

  private Blocks(Data data, List<? extends RowBlock.Plan> plans, int cap) {
    this.data = data;
    this.plans = plans;
    mostRows = plans.stream().mapToInt(plan -> Math.min(cap, plan.blockRows())).toArray();
    mostUnits = Math.min(cap, UNITS);
  }

  /** All units, in blocks small enough to hold a value for every row and draw. */
  public static Blocks narrow(Data data, List<? extends RowBlock.Plan> plans) {
    Blocks all = new Blocks(data, plans, NARROW);
    all.cut(data.allUnits(), new double[0], new int[0]);
    return all;
  }

  /** The anchors, and whatever they leave free of these units. Each response has a plan. */
  public static Blocks of(
      Data data, List<? extends RowBlock.Plan> plans, int[] units, Anchors anchors) {
    return of(data, plans, units, anchors, new int[0]);
  }

  /**
   * The same, but unless {@code first} is empty, each unit's free copies go to the one that it
   * names: see {@link IdenticalUnits}.
   */
  public static Blocks of(
      Data data, List<? extends RowBlock.Plan> plans, int[] units, Anchors anchors, int[] first) {
    Blocks all = new Blocks(data, plans, Integer.MAX_VALUE);
    boolean counted = data.hasCopies() || first.length > 0;
    double[] held = new double[counted ? anchors.size() : 0];
    Arrays.setAll(held, a -> anchors.copies(a, data));
    all.cut(anchors.unit(), held, anchors.set());
    all.anchored = all.size();
    if (units.length > 0) {
      double[] left = data.copies();
      for (int a = 0; a < anchors.size(); a++) {
        left[anchors.unit()[a]] -= anchors.copies(a, data);
      }
      for (int u = 0; u < first.length; u++) {
        double own = left[u];
        left[u] = 0;
        left[first[u]] += own;
      }
      int[] free = IntStream.of(units).filter(u -> left[u] != 0).toArray();
      all.cut(free, counted ? Kernels.pick(left, free) : new double[0], new int[0]);
    }
    return all;
  }

  private void cut(int[] units, double[] copies, int[] sets) {
    int from = 0;
    while (from < units.length) {
      int to = Math.min(units.length, from + mostUnits);
      for (int r = 0; r < mostRows.length; r++) {
        to = endOfBlock(r, units, from, to);
      }
      blocks.add(
          new Block(
              data,
              plans,
              Arrays.copyOfRange(units, from, to),
              copies.length == 0 ? copies : Arrays.copyOfRange(copies, from, to),
              sets.length == 0 ? sets : Arrays.copyOfRange(sets, from, to)));
      from = to;
    }
  }

  /** Where response r's rows would overfill a block, unless that is after {@code end}. */
  private int endOfBlock(int r, int[] units, int from, int end) {
    Grouping grouping = data.response(r).grouping();
    int to = from + 1;
    int rows = grouping.size(units[from]);
    while (to < end && rows + grouping.size(units[to]) <= mostRows[r]) {
      rows += grouping.size(units[to++]);
    }
    return to;
  }

  public int size() {
    return blocks.size();
  }

  public Block get(int index) {
    return blocks.get(index);
  }

  /** The units that a pass visits. */
  public int units() {
    return blocks.stream().mapToInt(block -> block.units).sum();
  }

  /** How many of the first blocks hold anchors. */
  public int anchored() {
    return anchored;
  }

  /** The most units, or rows of a response, in any block: the length of a workspace's arrays. */
  public int capacity() {
    int most = Math.min(data.units(), mostUnits);
    for (int r = 0; r < mostRows.length; r++) {
      Rows rows = data.response(r);
      most =
          Math.max(most, Math.min(rows.count(), Math.max(mostRows[r], rows.grouping().largest())));
    }
    return most;
  }

  public int chunks() {
    return Math.max(1, Math.min(MOST_CHUNKS, (size() - 1) / BLOCKS_IN_A_CHUNK));
  }

  /** The first block of a chunk; its last is the one before the next chunk's first. */
  public int firstOf(int chunk) {
    return (int) ((long) chunk * size() / chunks());
  }
}
