package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class AssignmentTest {
  /** Few distinct costs make many ties. */
  @ParameterizedTest
  @CsvSource({"1, 1, 5", "2, 5, 2", "4, 4, 3", "4, 7, 1000", "6, 6, 2", "6, 6, 1000"})
  void reachesTheLeastTotal(int rows, int columns, int distinct) {
    SplittableRandom random = new SplittableRandom(1);
    Assignment solver = new Assignment(rows, columns);
    for (int trial = 0; trial < 100; trial++) {
      double[][] cost = new double[rows][];
      Arrays.setAll(cost, r -> random.ints(columns, -1, distinct - 1).asDoubleStream().toArray());
      int[] chosen = new int[rows];
      solver.minimise(cost, chosen);
      assertEquals(rows, Arrays.stream(chosen).distinct().count());
      assertEquals(
          leastTotal(cost), IntStream.range(0, rows).mapToDouble(r -> cost[r][chosen[r]]).sum(), 0);
    }
  }

  /** By trying every way to give each row its own column. */
  public static double leastTotal(double[][] cost) {
    return leastTotal(cost, 0, 0);
  }

  private static double leastTotal(double[][] cost, int row, int taken) {
    if (row == cost.length) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < cost[row].length; column++) {
      if ((taken >> column & 1) == 0) {
        least = Math.min(least, cost[row][column] + leastTotal(cost, row + 1, taken | 1 << column));
      }
    }
    return least;
  }
}
