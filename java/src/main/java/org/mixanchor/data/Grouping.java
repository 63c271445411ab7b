package org.mixanchor.data;

import java.util.Arrays;
import java.util.Comparator;

/** Which rows make up each unit, and if they have times, in what order. */
public final class Grouping {
  private final int units;
  private final int largest;
  private final int[] start;
  private final int[] rows;
  private final double[] times;

  private Grouping(int units, int largest, int[] start, int[] rows, double[] times) {
    this.units = units;
    this.largest = largest;
    this.start = start;
    this.rows = rows;
    this.times = times;
  }

  /** Every row is a unit. */
  public static Grouping byRow(int rows) {
    return new Grouping(rows, 1, new int[0], new int[0], new double[0]);
  }

  /** Each row's unit, of so many. A unit may have no rows. */
  public static Grouping byUnit(int[] subject, int units) {
    int[] start = new int[units + 1];
    for (int unit : subject) {
      start[unit + 1]++;
    }
    int largest = 0;
    for (int unit = 0; unit < units; unit++) {
      largest = Math.max(largest, start[unit + 1]);
      start[unit + 1] += start[unit];
    }
    int[] next = start.clone();
    int[] rows = new int[subject.length];
    for (int row = 0; row < subject.length; row++) {
      rows[next[subject[row]]++] = row;
    }
    return new Grouping(units, largest, start, rows, new double[0]);
  }

  /** The same with each unit's rows in the order of these times, if any are given. */
  public Grouping inOrderOf(double[] time) {
    int[] sorted = rows.clone();
    for (int unit = 0; isGrouped() && time.length > 0 && unit < units; unit++) {
      int[] own =
          Arrays.stream(rows, start[unit], start[unit + 1])
              .boxed()
              .sorted(Comparator.comparingDouble(row -> time[row]))
              .mapToInt(Integer::intValue)
              .toArray();
      System.arraycopy(own, 0, sorted, start[unit], own.length);
    }
    return new Grouping(units, largest, start, sorted, time);
  }

  /** Each row's time, or none. */
  public double[] times() {
    return times;
  }

  public boolean isGrouped() {
    return start.length > 0;
  }

  public int units() {
    return units;
  }

  /** The most rows in any unit. */
  public int largest() {
    return largest;
  }

  public int size(int unit) {
    return isGrouped() ? start[unit + 1] - start[unit] : 1;
  }

  /** The unit's row at this position within it. */
  public int row(int unit, int position) {
    return isGrouped() ? rows[start[unit] + position] : unit;
  }
}
