package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EigenTest {
  /** Discrete data have few distinct rows, so most eigenvalues are zero. */
  @Test
  void repeatedColumnsGiveTheirCountsTimesTheirSquares() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int kinds = 1 + trial % 4;
      double[] lengths = random.doubles(kinds, 0.01, 10).toArray();
      double[] expected = new double[kinds];
      double[][] columns = new double[120][kinds];
      for (double[] column : columns) {
        int kind = random.nextInt(kinds);
        column[kind] = lengths[kind];
        expected[kind] += lengths[kind] * lengths[kind];
      }
      Arrays.sort(expected);
      double[] values = Eigen.ofCrossProducts(columns, 24).values();
      for (int d = 0; d < Math.max(kinds, values.length); d++) {
        assertEquals(
            d < kinds ? expected[kinds - 1 - d] : 0, values[d], 1e-12 * expected[kinds - 1]);
      }
    }
  }
}
