package org.mixanchor.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A block's rows without repeats. Answers at a few common times have a few dozen, however many the
 * subjects.
 *
 * @param rows one of each, as a unit of its own
 * @param example the block's row that each is
 * @param place of each of the block's rows among them
 */
public record DistinctRows(RowBlock rows, int[] example, int[] place) {
  /** With fewer repeats than this, looking a row up saves too little. */
  private static final int REPEATS = 2;

  /** None if rows seldom repeat. {@code pick} makes a block of some rows of the data. */
  static @Nullable DistinctRows of(RowBlock block, Function<int[], RowBlock> pick) {
    Map<List<Double>, Integer> seen = new HashMap<>();
    int[] example = new int[block.rows];
    int[] place = new int[block.rows];
    for (int i = 0; i < block.rows; i++) {
      place[i] = seen.computeIfAbsent(values(block, i), unused -> seen.size());
      example[place[i]] = i;
      if (REPEATS * seen.size() > block.rows) {
        return null;
      }
    }
    int[] kept = Arrays.copyOf(example, seen.size());
    return new DistinctRows(
        pick.apply(Arrays.stream(kept).map(i -> block.row[i]).toArray()), kept, place);
  }

  private static List<Double> values(RowBlock block, int i) {
    List<Double> values = new ArrayList<>(block.columns.length + 3);
    for (double[] column : block.columns) {
      values.add(column[i]);
    }
    values.add(block.y[i]);
    values.add(block.trials(i));
    values.add(block.offset.length == 0 ? 0 : block.offset[i]);
    return values;
  }
}
