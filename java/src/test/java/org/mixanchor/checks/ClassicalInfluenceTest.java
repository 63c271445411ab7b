package org.mixanchor.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Call;
import org.mixanchor.Job;
import org.mixanchor.Mixanchor;

/** Residuals and Cook's distances. */
class ClassicalInfluenceTest {
  private static final int N = 20;

  private final double[] x = new SplittableRandom(1).doubles(N).toArray();
  private final double[] y = new SplittableRandom(2).ints(N, 1, 9).asDoubleStream().toArray();

  @Test
  void areThoseOfRefittingWithoutEachRow() {
    Job job = Call.regression(2, y, x).done(Mixanchor::influence);
    SimpleRegression all = without(-1);
    for (int i = 0; i < N; i++) {
      SimpleRegression rest = without(i);
      double shift = Arrays.stream(x).map(v -> Math.pow(all.predict(v) - rest.predict(v), 2)).sum();
      assertEquals(shift / (2 * all.getMeanSquareError()), job.doubles("cook")[i], 1e-8);
      assertEquals(y[i] - all.predict(x[i]), job.doubles("residual")[i], 1e-8);
    }
  }

  /** As for the only row of a factor's level: deleting it changes no other row's fit. */
  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "poisson"})
  void aRowWithACoefficientToItselfHasNoDistance(String family) {
    for (int row = 0; row < N; row += 3) {
      double[] level = new double[N];
      level[row] = 1;
      Job job = Call.regression(2, y, x, level).with("family", family).done(Mixanchor::influence);
      assertEquals(0, job.doubles("cook")[row], 1e-4);
    }
  }

  private SimpleRegression without(int row) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, N).filter(i -> i != row).forEach(i -> line.addData(x[i], y[i]));
    return line;
  }
}
