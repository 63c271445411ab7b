package org.mixanchor.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixanchor.numeric.Kernels;

/**
 * One response's rows in a {@link Block}, copied out so that they fit the processor's first cache
 * and every loop starts at 0. Its units are those of the block that have any rows, so no kernel
 * meets a missing response. An array that the model does not have is empty.
 */
public final class RowBlock {
  /** What a response's model asks of its blocks. */
  public interface Plan {
    /** The most rows in a block, unless one unit has more. */
    int blockRows();

    /** What no parameter affects, to be kept as the block's constants. */
    double[][] prepare(RowBlock block);

    /** Whether to look for {@link RowBlock#distinct} rows. */
    default boolean expectsRepeats() {
      return false;
    }

    /** The number of categories, if a row's density depends on its category alone; else zero. */
    default int categories() {
      return 0;
    }
  }

  public final int rows;
  public final int units;

  /** Each unit's number in the data. */
  public final int[] unit;

  /** Each row's number in the data. */
  public final int[] row;

  /** Every column, the linear predictor that each belongs to, and those not of the first. */
  public final double[][] columns;

  public final int[] predictor;
  public final int[] laterColumns;

  /** The first linear predictor's matrix: {@link #columns}, with the later ones at zero. */
  public final double[][] x;

  public final double[] y;
  public final double[] offset;
  public final double[][] effects;

  /** Each row's time, which rises within a unit. */
  public final double[] time;

  /** As in {@link Rows}. */
  public final double[] untransformed;

  public final double scale;

  /** Each row's censoring, as in {@link Rows}, and the rows that have any. */
  public final double[] censoring;

  public final int[] censoredRows;

  /** As in {@link Rows}. */
  public final double[] entry;

  /** The units that the class of structural zeros could hold. */
  public final int[] zeroUnits;

  /** What the component model worked out once for these rows. */
  public final double[][] constants;

  /** As its plan gives them. */
  final int categories;

  /** If the model can use them, and most rows are repeats. */
  public final @Nullable DistinctRows distinct;

  private final double[] trials;

  /** Unless each unit is one row: where each one's rows start, and the rows' frequencies. */
  private final int[] start;

  private final double[] rowWeight;

  /** If some units lack this response: the place here of each of the block's, and the reverse. */
  private final int[] own;

  private final int[] place;

  RowBlock(Data data, Rows response, Plan plan, int[] all) {
    this(response, response.grouping(), plan, all, some -> Block.zeroUnits(data, some), true);
  }

  private RowBlock(
      Rows response,
      Grouping grouping,
      Plan plan,
      int[] all,
      UnaryOperator<int[]> zerosAmong,
      boolean mayRepeat) {
    int[] present = where(grouping.isGrouped() ? all.length : 0, u -> grouping.size(all[u]) > 0);
    boolean complete = !grouping.isGrouped() || present.length == all.length;
    place = complete ? new int[0] : present;
    own = new int[complete ? 0 : all.length];
    Arrays.fill(own, -1);
    for (int u = 0; u < place.length; u++) {
      own[place[u]] = u;
    }
    unit = complete ? all : Arrays.stream(place).map(u -> all[u]).toArray();
    units = unit.length;
    int[] first = new int[grouping.isGrouped() ? units + 1 : 0];
    row = grouping.isGrouped() ? listRows(grouping, unit, first) : unit;
    rows = row.length;
    rowWeight = Kernels.pick(response.weights(), row);
    start = grouping.largest() > 1 || rowWeight.length > 0 ? first : new int[0];
    columns = Kernels.pick(response.x(), row);
    predictor = response.predictor();
    laterColumns = where(predictor.length, a -> predictor[a] > 0);
    x = columns.clone();
    double[] zeros = new double[laterColumns.length == 0 ? 0 : rows];
    for (int a : laterColumns) {
      x[a] = zeros;
    }
    y = Kernels.pick(response.y(), row);
    offset = Kernels.pick(response.offset(), row);
    trials = Kernels.pick(response.trials(), row);
    effects = Kernels.pick(response.effects(), row);
    time = Kernels.pick(grouping.times(), row);
    untransformed = Kernels.pick(response.untransformed(), row);
    scale = response.scale();
    censoring = Kernels.pick(response.censoring(), row);
    censoredRows = where(censoring.length, i -> censoring[i] != 0);
    entry = Kernels.pick(response.entry(), row);
    zeroUnits = zerosAmong.apply(unit);
    constants = units == 0 ? new double[0][] : plan.prepare(this);
    categories = plan.categories();
    distinct =
        mayRepeat && rows > 0 && plan.expectsRepeats()
            ? DistinctRows.of(this, some -> ofRows(response, plan, some))
            : null;
  }

  /** Some rows of the data, each a unit. */
  private static RowBlock ofRows(Rows response, Plan plan, int[] some) {
    Grouping byRow = Grouping.byRow(response.count());
    return new RowBlock(response, byRow, plan, some, unused -> new int[0], false);
  }

  private RowBlock(RowBlock other, double[][] x, double[][] constants) {
    this.x = x;
    columns = x;
    predictor = new int[x.length];
    laterColumns = new int[0];
    this.constants = constants;
    categories = other.categories;
    distinct = null;
    rows = other.rows;
    units = other.units;
    unit = other.unit;
    row = other.row;
    y = other.y;
    offset = other.offset;
    effects = other.effects;
    time = other.time;
    untransformed = other.untransformed;
    scale = other.scale;
    censoring = other.censoring;
    censoredRows = other.censoredRows;
    entry = other.entry;
    zeroUnits = other.zeroUnits;
    trials = other.trials;
    start = other.start;
    rowWeight = other.rowWeight;
    own = other.own;
    place = other.place;
  }

  /** The same rows with other predictors and constants, for a model within a model. */
  public RowBlock view(double[][] otherX, double[][] otherConstants) {
    return new RowBlock(this, otherX, otherConstants);
  }

  private static int[] where(int count, IntPredicate test) {
    return count == 0 ? new int[0] : IntStream.range(0, count).filter(test).toArray();
  }

  /** Whether it is in the block's {@link Block#answers}, so that a pass need not visit its rows. */
  public boolean isTabulated() {
    return categories > 0 && units > 0 && !isGrouped();
  }

  /** Whether every unit of the block has this response. */
  public boolean isComplete() {
    return own.length == 0;
  }

  /** The place here of the block's unit u, or −1 if it lacks this response. */
  public int fromBlock(int u) {
    return isComplete() ? u : own[u];
  }

  /** The place in the block of unit u. */
  public int toBlock(int u) {
    return isComplete() ? u : place[u];
  }

  /** These units' values, of the block's: in {@code scratch}, unless they are the same units. */
  public double[] fromBlock(double[] ofBlock, double[] scratch) {
    for (int u = 0; u < place.length; u++) {
      scratch[u] = ofBlock[place[u]];
    }
    return isComplete() ? ofBlock : scratch;
  }

  /** Adds these units' values to the block's. */
  public void addToBlock(double[] byUnit, double[] ofBlock) {
    if (isComplete()) {
      Kernels.add(ofBlock, byUnit, ofBlock, units);
    }
    for (int u = 0; u < place.length; u++) {
      ofBlock[place[u]] += byUnit[u];
    }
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

  public boolean isGrouped() {
    return start.length > 0;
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
