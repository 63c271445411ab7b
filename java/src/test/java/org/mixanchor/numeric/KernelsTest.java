package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The block kernels against plain arithmetic, at lengths that leave every remainder. */
class KernelsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100_000})
  void theExponentialIsWithinItsStatedError(int n) {
    double[] top = random.doubles(n, -5, 5).toArray();
    double[] x = IntStream.range(0, n).mapToDouble(i -> top[i] - 60.0 * i / n).toArray();
    x[n - 1] = Double.NEGATIVE_INFINITY;
    double[] out = new double[n];
    Kernels.expBelow(x, top, out, n);
    for (int i = 0; i < n; i++) {
      assertEquals(Math.exp(x[i] - top[i]), out[i], 2e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 127, 128, 129, 130, 511})
  void sumsStopAtTheirLength(int n) {
    double[] x = random.doubles(512, 1, 200).toArray();
    double[] y = random.doubles(512, -1, 1).toArray();
    assertEquals(Arrays.stream(x, 0, n).sum(), Kernels.sum(x, n), 1e-9);
    assertEquals(Arrays.stream(x, 0, n).map(Math::log).sum(), Kernels.sumOfLogs(x, n), 1e-10);
    assertEquals(
        IntStream.range(0, n).mapToDouble(i -> x[i] * y[i]).sum(), Kernels.dot(x, y, n), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void combiningColumnsIsAMatrixProduct(int count) {
    double[][] columns = new double[count][];
    Arrays.setAll(columns, c -> random.doubles(9).toArray());
    double[] coefficients = random.doubles(count, -1, 1).toArray();
    double[] out = random.doubles(9).toArray();
    Kernels.combine(columns, coefficients, out, 9);
    for (int i = 0; i < 9; i++) {
      double expected = 0;
      for (int c = 0; c < count; c++) {
        expected += coefficients[c] * columns[c][i];
      }
      assertEquals(expected, out[i], 1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 50})
  void softmaxNormalisesTermsWhoseExponentialsUnderflow(int k) {
    int n = 301;
    double[][] terms = new double[k][];
    Arrays.setAll(terms, j -> random.doubles(n, -5020, -5000).toArray());
    Softmax softmax = new Softmax(k, n);
    softmax.exponentiate(terms, n);
    double[][] probabilities = softmax.normalise(n);
    double logTotals = 0;
    for (int i = 0; i < n; i++) {
      int entry = i;
      double total = Arrays.stream(terms).mapToDouble(term -> Math.exp(term[entry] + 5000)).sum();
      for (int j = 0; j < k; j++) {
        assertEquals(Math.exp(terms[j][i] + 5000) / total, probabilities[j][i], 2e-13 * (k + 1));
      }
      logTotals += Math.log(total) - 5000;
    }
    assertEquals(logTotals, softmax.sumOfLogTotals(n), 1e-7);
  }
}
