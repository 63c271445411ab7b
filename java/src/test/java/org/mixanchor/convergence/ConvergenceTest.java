package org.mixanchor.convergence;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mixanchor.ReferenceSeries;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;

class ConvergenceTest {
  private static final double[] UNDEFINED = {Double.NaN, Double.NaN, Double.NaN};

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/posterior.csv", numLinesToSkip = 1)
  void matchesThePosteriorPackage(
      int chains,
      int draws,
      double memory,
      double rejection,
      double apart,
      int heavy,
      double rhat,
      double bulk,
      double tail) {
    double[] series = ReferenceSeries.of(chains, draws, memory, rejection, apart, heavy);
    assertArrayEquals(new double[] {rhat, bulk, tail}, measures(series, chains), 1e-8);
  }

  @Test
  void chainsStuckApartHaveAnInfiniteRhat() {
    assertEquals(Double.POSITIVE_INFINITY, measures(ReferenceSeries.of(4, 500, 0, 1, 1, 0), 4)[0]);
  }

  @Test
  void parametersDoNotDisturbEachOtherOnAnyThread() {
    int n = 3 * 301;
    double[] draws = ReferenceSeries.of(3 * 9, 301, 0.9, 0.5, 0.1, 0);
    try (Team team = new Team(3, new Progress())) {
      double[][] together = Convergence.of(draws, 3, 301, 9, team);
      for (int j = 0; j < 9; j++) {
        assertArrayEquals(
            measures(Arrays.copyOfRange(draws, j * n, (j + 1) * n), 3),
            new double[] {together[0][j], together[1][j], together[2][j]});
      }
    }
  }

  @Test
  void theUnitOfMeasurementDoesNotMatter() {
    double[] draws = ReferenceSeries.of(2, 200, 0.5, 0.3, 0, 0);
    for (int exponent : new int[] {-900, 1000}) {
      double[] scaled = Arrays.stream(draws).map(x -> Math.scalb(x, exponent)).toArray();
      assertArrayEquals(measures(draws, 2), measures(scaled, 2));
    }
  }

  @Test
  void chainsTooShortToSplitAndDrawsThatAreNotFiniteAreUndefined() {
    assertArrayEquals(UNDEFINED, measures(ReferenceSeries.of(4, 3, 0, 0, 0, 0), 4));
    for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
      double[] draws = ReferenceSeries.of(2, 50, 0, 0, 0, 0);
      draws[7] = bad;
      assertArrayEquals(UNDEFINED, measures(draws, 2));
    }
  }

  @Test
  void cancellationStopsItBetweenParametersAndBetweenLags() {
    Progress progress = new Progress();
    progress.cancel();
    double[] draws = ReferenceSeries.of(2, 100, 0.9, 0, 0, 0);
    assertThrows(
        CancellationException.class, () -> Convergence.of(draws, 2, 100, 1, new Team(1, progress)));
    assertThrows(
        CancellationException.class, () -> new RealChains(draws, 2, 100).effectiveSize(progress));
  }

  @Test
  void theWrongNumberOfDrawsIsRefused() {
    Exception error =
        assertThrows(IllegalArgumentException.class, () -> measures(new double[9], 2));
    assertEquals(
        "There are 9 draws, which is not 2 chains by 4 draws by 1 parameters.", error.getMessage());
  }

  private static double[] measures(double[] draws, int chains) {
    double[][] result =
        Convergence.of(draws, chains, draws.length / chains, 1, new Team(1, new Progress()));
    return new double[] {result[0][0], result[1][0], result[2][0]};
  }
}
