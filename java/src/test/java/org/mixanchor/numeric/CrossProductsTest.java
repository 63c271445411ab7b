package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossProductsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 33})
  void addsTheWeightedProductsOfTheFirstRows(int p) {
    int n = 37;
    int capacity = 40;
    Random random = new Random(p);
    double[] weights = random.doubles(capacity).toArray();
    double[][] x = new double[p][];
    Arrays.setAll(x, a -> random.doubles(capacity, -1, 1).toArray());
    double[][] found = new Quadratic(p).curvature;
    Arrays.stream(found).forEach(row -> Arrays.fill(row, 1));

    new CrossProducts(capacity).add(x, weights, n, found);

    for (int a = 0; a < p; a++) {
      for (int b = 0; b <= a; b++) {
        double expected = 1;
        for (int i = 0; i < n; i++) {
          expected += weights[i] * x[a][i] * x[b][i];
        }
        assertEquals(expected, found[a][b], 1e-13, "entry " + a + ", " + b);
      }
    }
  }
}
