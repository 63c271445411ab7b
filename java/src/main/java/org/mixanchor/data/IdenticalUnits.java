package org.mixanchor.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds units whose rows and concomitants are all the same, so that one can stand for the rest. */
public final class IdenticalUnits {
  /** Fewer units than this make a pass that costs little more than its call. */
  private static final int FEWEST_UNITS = 500;

  /** A unit with copies costs a sweep several times what a plain one does. */
  private static final int REPEATS = 4;

  private IdenticalUnits() {}

  /** For each unit, the first that is like it; empty if too few are alike to save time. */
  public static int[] firstOfEach(Data data) {
    int[] none = {};
    if (data.units() < FEWEST_UNITS) {
      return none;
    }
    List<List<double[]>> columns = data.responses().stream().map(IdenticalUnits::columns).toList();
    Map<Long, Integer> seen = new HashMap<>();
    int[] first = new int[data.units()];
    for (int u = 0; u < first.length; u++) {
      double[] values = values(data, columns, u);
      Integer earlier = seen.putIfAbsent(hash(values), u);
      boolean alike = earlier != null && Arrays.equals(values, values(data, columns, earlier));
      first[u] = earlier != null && alike ? earlier : u;
      if ((long) REPEATS * seen.size() > first.length) {
        return none;
      }
    }
    return first;
  }

  /** All that a response has for each row. */
  private static List<double[]> columns(Rows rows) {
    List<double[]> all = new ArrayList<>(List.of(rows.x()));
    all.addAll(List.of(rows.effects()));
    all.addAll(
        List.of(
            rows.y(),
            rows.trials(),
            rows.offset(),
            rows.weights(),
            rows.censoring(),
            rows.entry(),
            rows.untransformed(),
            rows.grouping().times()));
    all.removeIf(column -> column.length == 0);
    return all;
  }

  private static double[] values(Data data, List<List<double[]>> columns, int unit) {
    int length = data.concomitant().length;
    for (int r = 0; r < columns.size(); r++) {
      length += 1 + data.response(r).grouping().size(unit) * columns.get(r).size();
    }
    double[] values = new double[length];
    int at = 0;
    for (double[] column : data.concomitant()) {
      values[at++] = column[unit];
    }
    for (int r = 0; r < columns.size(); r++) {
      Grouping grouping = data.response(r).grouping();
      values[at++] = grouping.size(unit);
      for (int position = 0; position < grouping.size(unit); position++) {
        for (double[] column : columns.get(r)) {
          values[at++] = column[grouping.row(unit, position)];
        }
      }
    }
    return values;
  }

  /** Small whole numbers differ only in their leading bits, which the shift brings down. */
  private static long hash(double[] values) {
    long hash = 1;
    for (double value : values) {
      hash = (hash ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return hash;
  }
}
