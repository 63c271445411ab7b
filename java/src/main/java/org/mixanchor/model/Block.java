package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;

/**
 * Some hundreds of rows, whole units only, copied out so that they fit the processor's first cache
 * and every loop starts at 0. An array that the model does not have is empty.
 */
public final class Block {
  public final int rows;
  public final int units;

  /** Each unit's number in the data. */
  public final int[] unit;

  /** Each row's number in the data. */
  public final int[] row;

  /** How many copies each unit stands for, if that is not always one. */
  public final double[] copies;

  /** Each unit's anchor set, in a block of anchors. */
  public final int[] anchorSet;

  public final double[][] x;
  public final double[] y;
  public final double[] trials;
  final double[] offset;
  final double[] logConstant;
  final double[][] concomitant;

  /** For subjects: where each one's rows start, and the rows' frequencies. */
  private final int[] start;

  private final double[] rowWeight;

  Block(Data data, Family family, int[] unit, double[] copies, int[] anchorSet) {
    Grouping grouping = data.grouping();
    this.unit = unit;
    this.copies = copies;
    this.anchorSet = anchorSet;
    units = unit.length;
    start = new int[grouping.isGrouped() ? units + 1 : 0];
    row = grouping.isGrouped() ? listRows(grouping, unit, start) : unit;
    rows = row.length;
    x = Kernels.pick(data.x(), row);
    y = Kernels.pick(data.y(), row);
    offset = Kernels.pick(data.offset(), row);
    rowWeight = grouping.isGrouped() ? Kernels.pick(data.weights(), row) : new double[0];
    concomitant = Kernels.pick(data.concomitant(), unit);
    trials = new double[family.isNormal() ? 0 : rows];
    logConstant = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      trials[i] = data.trials(row[i]);
      logConstant[i] = family.logConstant(y[i], trials[i]);
    }
  }

  public boolean isAnchored() {
    return anchorSet.length > 0;
  }

  public boolean isGrouped() {
    return start.length > 0;
  }

  public boolean hasCopies() {
    return copies.length > 0;
  }

  public double copies(int u) {
    return hasCopies() ? copies[u] : 1;
  }

  /** The sum of a value over the units and their copies. */
  public double total(double[] byUnit) {
    return hasCopies() ? Kernels.dot(byUnit, copies, units) : Kernels.sum(byUnit, units);
  }

  /** The first row of unit u; its last is the one before the next unit's first. */
  public int firstRow(int u) {
    return isGrouped() ? start[u] : u;
  }

  /** A row's frequency within its subject. */
  public double rowWeight(int i) {
    return rowWeight.length == 0 ? 1 : rowWeight[i];
  }

  /** out[u] = shift + the weighted sum over subject u's rows. Overwrites {@code byRow}. */
  public void sumBySubject(double[] byRow, double shift, double[] out) {
    if (rowWeight.length > 0) {
      Kernels.multiply(byRow, rowWeight, byRow, rows);
    }
    for (int u = 0; u < units; u++) {
      double total = shift;
      for (int i = start[u]; i < start[u + 1]; i++) {
        total += byRow[i];
      }
      out[u] = total;
    }
  }

  /** The reverse: out[i] = row i's frequency times its subject's value. */
  void spreadToRows(double[] byUnit, double[] out) {
    for (int u = 0; u < units; u++) {
      Arrays.fill(out, start[u], start[u + 1], byUnit[u]);
    }
    if (rowWeight.length > 0) {
      Kernels.multiply(out, rowWeight, out, rows);
    }
  }

  private static int[] listRows(Grouping grouping, int[] unit, int[] start) {
    for (int u = 0; u < unit.length; u++) {
      start[u + 1] = start[u] + grouping.size(unit[u]);
    }
    int[] row = new int[start[unit.length]];
    for (int u = 0; u < unit.length; u++) {
      for (int i = start[u]; i < start[u + 1]; i++) {
        row[i] = grouping.row(unit[u], i - start[u]);
      }
    }
    return row;
  }
}
