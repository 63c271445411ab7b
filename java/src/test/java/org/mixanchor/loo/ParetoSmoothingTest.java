package org.mixanchor.loo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mixanchor.ReferenceSeries;

class ParetoSmoothingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/loo.csv", numLinesToSkip = 1)
  void matchesTheLooPackageInAUsedWorkspace(
      int draws,
      double rejection,
      double scale,
      double lpd,
      double elpd,
      double mcse,
      double shape,
      double effective,
      double variance) {
    double[] series = ReferenceSeries.of(1, draws, 0.3, rejection, 0, 0);
    double[] logLik = Arrays.stream(series).map(x -> -1 - scale * (x * x)).toArray();
    double[] untouched = logLik.clone();
    double[] out = new double[ParetoSmoothing.SUMMARY_SIZE];
    ParetoSmoothing smoothing = new ParetoSmoothing(draws);
    smoothing.summarise(series, out);
    smoothing.summarise(logLik, out);
    assertTrue(Double.isFinite(out[2]));
    // loo has no Monte Carlo error to compare where its likelihoods underflow.
    double error = Double.isNaN(mcse) ? out[2] : mcse;
    assertArrayEquals(new double[] {lpd, elpd, error, shape, effective, variance}, out, 1e-8);
    assertArrayEquals(untouched, logLik);
  }

  @Test
  void aConstantLikelihoodIsItsOwnEstimate() {
    double[] logLik = new double[400];
    Arrays.fill(logLik, -5000);
    assertArrayEquals(new double[] {-5000, -5000, 0, INFINITY, 400, 0}, summary(logLik), 1e-10);
  }

  @Test
  void aLikelihoodOfZeroIsNotHidden() {
    double[] logLik = new double[100];
    logLik[3] = -INFINITY;
    assertArrayEquals(
        new double[] {Math.log(0.99), -INFINITY, INFINITY, INFINITY, 1, INFINITY},
        summary(logLik),
        1e-12);
    Arrays.fill(logLik, -INFINITY);
    assertEquals(-INFINITY, summary(logLik)[0]);
  }

  @Test
  void nanIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> summary(new double[] {0, Double.NaN}));
  }

  @Property(seed = "1", tries = 2000)
  void anySpreadAndAnyTiesGiveEstimatesWithinTheDraws(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 1200) int draws,
      @ForAll @IntRange(min = -70, max = 70) int exponent,
      @ForAll @IntRange(min = 1, max = 20) int bits) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] logLik = new double[draws];
    Arrays.setAll(
        logLik,
        i -> Math.scalb(Math.log((1.0 + random.nextInt(1 << bits)) / (1 << bits)), exponent));
    double[] out = summary(logLik);
    assertFalse(Arrays.stream(out).anyMatch(Double::isNaN));
    double low = Arrays.stream(logLik).min().orElseThrow();
    double rounding = 1e-12 * (1 - low);
    assertTrue(out[1] >= low - rounding && out[1] <= rounding);
    assertTrue(out[4] >= 1 - 1e-9 && out[4] <= draws + 1e-9);
  }

  private static double[] summary(double[] logLik) {
    double[] out = new double[ParetoSmoothing.SUMMARY_SIZE];
    new ParetoSmoothing(logLik.length).summarise(logLik, out);
    return out;
  }

  @Test
  void smoothedRatiosWhoseSquaresUnderflowStillGiveAnEffectiveSize() {
    double[] logLik = new double[100];
    Arrays.setAll(logLik, i -> i == 0 ? -650 : i / 100.0);
    double[] out = new double[ParetoSmoothing.SUMMARY_SIZE];
    new ParetoSmoothing(100).summarise(logLik, out);
    assertTrue(out[4] >= 1 && out[4] <= 100, "n_eff is " + out[4]);
  }
}
