package org.mixanchor.relabel;

/** Probabilities held in a draws × units × components array, which is not copied. */
public record ProbabilityArray(double[] p, int draws, int units, int components)
    implements Probabilities {
  /** Neighbouring draws share cache lines, so a reader fetches two lines' worth at a time. */
  private static final int TILE = 16;

  /** So few cells' lines stay in the nearest cache until all of a tile's draws have used them. */
  private static final int BLOCK = 128;

  public ProbabilityArray {
    Require.probabilities("p", p, draws, units, components);
  }

  @Override
  public Reader reader() {
    return new TileReader();
  }

  private final class TileReader implements Reader {
    private final double[][] tile = new double[Math.min(TILE, draws)][units * components];
    private int first = -1;

    @Override
    public void read(int draw, double[][] out) {
      int offset = draw % TILE;
      if (first != draw - offset) {
        first = draw - offset;
        for (int from = 0; from < tile[0].length; from += BLOCK) {
          for (int t = 0; t < Math.min(TILE, draws - first); t++) {
            gather(first + t, from, tile[t]);
          }
        }
      }
      for (int j = 0; j < components; j++) {
        System.arraycopy(tile[offset], j * units, out[j], 0, units);
      }
    }

    private void gather(int draw, int from, double[] cells) {
      int to = Math.min(cells.length, from + BLOCK);
      for (int cell = from; cell < to; cell++) {
        cells[cell] = p[cell * draws + draw];
      }
    }
  }
}
