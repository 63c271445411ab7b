package org.mixanchor.numeric;

import java.util.Arrays;

/** The linear assignment problem, solved exactly by shortest augmenting paths. */
public final class Assignment {
  private final int rows;
  private final int columns;
  private final double[] rowPrice;
  private final double[] columnPrice;
  private final double[] distance;
  private final int[] owner;
  private final int[] cameFrom;
  private final boolean[] reached;

  /** A reusable solver for problems of one shape, with no more rows than columns. */
  public Assignment(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    rowPrice = new double[rows];
    columnPrice = new double[columns + 1];
    distance = new double[columns];
    owner = new int[columns + 1];
    cameFrom = new int[columns];
    reached = new boolean[columns + 1];
  }

  /** Gives each row its own column, at the least total of the finite {@code cost[row][column]}. */
  public void minimise(double[][] cost, int[] columnOfRow) {
    Arrays.fill(rowPrice, 0);
    Arrays.fill(columnPrice, 0);
    Arrays.fill(owner, -1);
    for (int row = 0; row < rows; row++) {
      // The spare last column holds the new row until the path to a free column is known.
      owner[columns] = row;
      for (int column = pathToFreeColumn(cost); column != columns; column = cameFrom[column]) {
        owner[column] = owner[cameFrom[column]];
      }
    }
    for (int column = 0; column < columns; column++) {
      if (owner[column] >= 0) {
        columnOfRow[owner[column]] = column;
      }
    }
  }

  private int pathToFreeColumn(double[][] cost) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(reached, false);
    int at = columns;
    while (owner[at] >= 0) {
      reached[at] = true;
      int row = owner[at];
      int nearest = -1;
      for (int column = 0; column < columns; column++) {
        if (!reached[column]) {
          double reduced = cost[row][column] - rowPrice[row] - columnPrice[column];
          if (reduced < distance[column]) {
            distance[column] = reduced;
            cameFrom[column] = at;
          }
          if (nearest < 0 || distance[column] < distance[nearest]) {
            nearest = column;
          }
        }
      }
      double step = distance[nearest];
      if (!Double.isFinite(step)) {
        throw new ArithmeticException("An assignment's costs are not finite.");
      }
      for (int column = 0; column <= columns; column++) {
        if (reached[column]) {
          rowPrice[owner[column]] += step;
          columnPrice[column] -= step;
        } else {
          distance[column] -= step;
        }
      }
      at = nearest;
    }
    return at;
  }
}
