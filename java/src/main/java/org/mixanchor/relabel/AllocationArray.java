package org.mixanchor.relabel;

/** Allocations held in a draws × units array of labels from 0, which is not copied. */
public record AllocationArray(int[] z, int draws, int units, int components)
    implements Allocations {
  /** Neighbouring draws share cache lines, so a reader fetches a line's worth at a time. */
  private static final int TILE = 16;

  public AllocationArray {
    Require.labels("z", z, components, draws, units);
  }

  @Override
  public Reader reader() {
    return new TileReader();
  }

  private final class TileReader implements Reader {
    private final int[][] tile = new int[Math.min(TILE, draws)][units];
    private int first = -1;

    @Override
    public void read(int draw, int[] out) {
      int offset = draw % TILE;
      if (first != draw - offset) {
        first = draw - offset;
        int count = Math.min(TILE, draws - first);
        for (int i = 0; i < units; i++) {
          for (int t = 0; t < count; t++) {
            tile[t][i] = z[i * draws + first + t];
          }
        }
      }
      System.arraycopy(tile[offset], 0, out, 0, units);
    }
  }
}
