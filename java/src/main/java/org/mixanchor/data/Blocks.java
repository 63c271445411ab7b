package org.mixanchor.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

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
  private final Function<Block, double[][]> prepare;
  private final int mostRows;
  private int anchored;

  private Blocks(Data data, Function<Block, double[][]> prepare, int mostRows) {
    this.data = data;
    this.prepare = prepare;
    this.mostRows = mostRows;
  }

  /** All units, in blocks small enough to hold a value for every row and draw. */
  public static Blocks narrow(Data data, Function<Block, double[][]> prepare) {
    Blocks all = new Blocks(data, prepare, NARROW);
    all.cut(data.allUnits(), new double[0], new int[0]);
    return all;
  }

  /** The anchors, and whatever they leave free of these units. {@code prepare} gives constants. */
  public static Blocks of(
      Data data, Function<Block, double[][]> prepare, int mostRows, int[] units, Anchors anchors) {
    Blocks all = new Blocks(data, prepare, mostRows);
    double[] held = new double[data.hasCopies() ? anchors.size() : 0];
    Arrays.setAll(held, a -> anchors.copies(a, data));
    all.cut(anchors.unit(), held, anchors.set());
    all.anchored = all.size();
    if (units.length > 0) {
      double[] taken = new double[data.units()];
      for (int a = 0; a < anchors.size(); a++) {
        taken[anchors.unit()[a]] = anchors.copies(a, data);
      }
      int[] free = IntStream.of(units).filter(u -> data.copies(u) > taken[u]).toArray();
      double[] left = new double[data.hasCopies() ? free.length : 0];
      Arrays.setAll(left, i -> data.copies(free[i]) - taken[free[i]]);
      all.cut(free, left, new int[0]);
    }
    return all;
  }

  private void cut(int[] units, double[] copies, int[] sets) {
    Grouping grouping = data.grouping();
    int from = 0;
    while (from < units.length) {
      int to = from + 1;
      int rows = grouping.size(units[from]);
      while (to < Math.min(units.length, from + UNITS)
          && rows + grouping.size(units[to]) <= mostRows) {
        rows += grouping.size(units[to++]);
      }
      blocks.add(
          new Block(
              data,
              prepare,
              Arrays.copyOfRange(units, from, to),
              copies.length == 0 ? copies : Arrays.copyOfRange(copies, from, to),
              sets.length == 0 ? sets : Arrays.copyOfRange(sets, from, to)));
      from = to;
    }
  }

  public int size() {
    return blocks.size();
  }

  public Block get(int index) {
    return blocks.get(index);
  }

  /** How many of the first blocks hold anchors. */
  public int anchored() {
    return anchored;
  }

  /** The most rows that any block of these data can have: the length of a workspace's arrays. */
  public int capacity() {
    return Math.min(data.rows(), Math.max(mostRows, data.grouping().largest()));
  }

  public int chunks() {
    return Math.max(1, Math.min(MOST_CHUNKS, (size() - 1) / BLOCKS_IN_A_CHUNK));
  }

  /** The first block of a chunk; its last is the one before the next chunk's first. */
  public int firstOf(int chunk) {
    return (int) ((long) chunk * size() / chunks());
  }
}
