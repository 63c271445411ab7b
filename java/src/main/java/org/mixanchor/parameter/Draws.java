package org.mixanchor.parameter;

/** A column-major table of draws, with the columns of {@link Layout#table}. */
public final class Draws {
  private final Layout layout;
  private final int count;
  private final double[] values;

  public Draws(Layout layout, double[] values) {
    this.layout = layout;
    this.values = values;
    count = values.length / layout.table().size();
  }

  public Draws(Layout layout, int count) {
    this(layout, new double[Math.multiplyExact(count, layout.table().size())]);
  }

  public int count() {
    return count;
  }

  public double[] values() {
    return values;
  }

  /** Stores a draw with its weights, which under concomitants are averages over the units. */
  public void set(int draw, Parameters parameters, double[] weights) {
    double[] row = layout.drawTable().toRow(parameters, weights);
    for (int column = 0; column < row.length; column++) {
      values[draw + count * column] = row[column];
    }
  }

  /** Refuses a draw that no model could have. */
  public Parameters get(int draw) {
    double[] row = new double[layout.table().size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = values[draw + count * column];
    }
    Parameters parameters = layout.drawTable().fromRow(row);
    if (!parameters.isPossible()) {
      throw new IllegalArgumentException(
          "`draws` or `start` has an impossible weight, standard deviation or other dispersion in row "
              + draw
              + ".");
    }
    return parameters;
  }

  /**
   * Thins each chain to every so-manyth of its draws, ending with the last, and moves those to its
   * front. Returns how many each chain keeps.
   */
  public int thin(int chains, int factor) {
    int length = count / chains;
    int kept = length / factor;
    for (int first = 0; first < values.length; first += length) {
      for (int i = 0; i < kept; i++) {
        values[first + i] = values[first + length - 1 - (kept - 1 - i) * factor];
      }
    }
    return kept;
  }

  /** At most so many draws, evenly spaced. */
  public Parameters[] spaced(int most) {
    Parameters[] chosen = new Parameters[Math.min(most, count)];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = get((int) ((long) i * count / chosen.length));
    }
    return chosen;
  }

  public Parameters[] all() {
    return spaced(count);
  }
}
