package org.mixanchor.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A cross-classification of a block's units by their answers to a few responses, so that a pass
 * looks each unit up once for them all.
 *
 * @param responses their numbers
 * @param sizes each one's categories, and one more if some unit lacks it
 * @param cell each unit's, in a table whose first response varies fastest
 */
public record AnswerCells(int[] responses, int[] sizes, int[] cell) {
  /** With fewer units a cell, filling the table would cost more than it saves. */
  private static final int UNITS_A_CELL = 4;

  /** Tables that between them have each response that {@link RowBlock#isTabulated}. */
  static AnswerCells[] of(RowBlock[] all, int units) {
    List<AnswerCells> tables = new ArrayList<>();
    for (int r = 0; r < all.length; r++) {
      if (all[r].isTabulated()) {
        int size = all[r].categories + (all[r].isComplete() ? 0 : 1);
        if (tables.isEmpty()
            || tables.get(tables.size() - 1).size() * size > units / UNITS_A_CELL) {
          tables.add(new AnswerCells(new int[0], new int[0], new int[units]));
        }
        tables.add(tables.remove(tables.size() - 1).with(r, size, all[r]));
      }
    }
    return tables.toArray(AnswerCells[]::new);
  }

  /** The number of cells. */
  public int size() {
    int size = 1;
    for (int own : sizes) {
      size *= own;
    }
    return size;
  }

  private AnswerCells with(int response, int size, RowBlock rows) {
    int stride = size();
    int[] finer = new int[cell.length];
    for (int u = 0; u < finer.length; u++) {
      int row = rows.fromBlock(u);
      finer[u] = cell[u] + stride * (row < 0 ? rows.categories : (int) rows.y[row]);
    }
    return new AnswerCells(appended(responses, response), appended(sizes, size), finer);
  }

  private static int[] appended(int[] values, int last) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }
}
