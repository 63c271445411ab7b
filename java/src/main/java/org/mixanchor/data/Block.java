package org.mixanchor.data;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
  public final double[] offset;
  public final double[][] effects;
  public final double[][] concomitant;

  /** Each row's censoring, as in {@link Data}, and the rows that have any. */
  public final double[] censoring;

  public final int[] censoredRows;

  /** Under zero inflation, the units whose responses are all zero. */
  public final int[] zeroUnits;

  /** What the component model worked out once for these rows. */
  public final double[][] constants;

  private final double[] trials;

  /** For subjects: where each one's rows start, and the rows' frequencies. */
  private final int[] start;

  private final double[] rowWeight;

  Block(
      Data data,
      Function<Block, double[][]> prepare,
      int[] unit,
      double[] copies,
      int[] anchorSet) {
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
    trials = Kernels.pick(data.trials(), row);
    effects = Kernels.pick(data.effects(), row);
    censoring = Kernels.pick(data.censoring(), row);
    censoredRows = where(censoring.length, i -> censoring[i] != 0);
    zeroUnits = where(data.allZero().length == 0 ? 0 : units, u -> data.isAllZero(unit[u]));
    constants = prepare.apply(this);
  }

  private static int[] where(int count, IntPredicate test) {
    return count == 0 ? new int[0] : IntStream.range(0, count).filter(test).toArray();
  }

  public double trials(int i) {
    return trials.length == 0 ? 1 : trials[i];
  }

  /** A value for each row. */
  public double[] byRow(IntToDoubleFunction value) {
    double[] values = new double[rows];
    Arrays.setAll(values, value);
    return values;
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
    addUpSubjects(byRow, shift, out);
  }

  /** The same with no regard to the rows' frequencies. */
  public void addUpSubjects(double[] byRow, double shift, double[] out) {
    if (!isGrouped()) {
      Kernels.affine(byRow, shift, 1, out, rows);
      return;
    }
    for (int u = 0; u < units; u++) {
      double total = shift;
      for (int i = start[u]; i < start[u + 1]; i++) {
        total += byRow[i];
      }
      out[u] = total;
    }
  }

  /** Each row's frequency times its unit's value: in {@code scratch}, unless units are rows. */
  public double[] weightsOfRows(double[] byUnit, double[] scratch) {
    if (!isGrouped()) {
      return byUnit;
    }
    repeatOverRows(byUnit, scratch);
    if (rowWeight.length > 0) {
      Kernels.multiply(scratch, rowWeight, scratch, rows);
    }
    return scratch;
  }

  /** out[i] = the value of row i's subject. */
  public void repeatOverRows(double[] bySubject, double[] out) {
    if (!isGrouped()) {
      System.arraycopy(bySubject, 0, out, 0, rows);
      return;
    }
    for (int u = 0; u < units; u++) {
      for (int i = start[u]; i < start[u + 1]; i++) {
        out[i] = bySubject[u];
      }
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
