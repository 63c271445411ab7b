package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Hard but valid data give finite results, whatever the seed and the anchor method. */
@PropertyDefaults(tries = 8, shrinking = ShrinkingMode.OFF)
class HardDataTest {
  private static final int N = 40;

  @Property(seed = "1")
  void heavyTiesAndRepeatedRows(@ForAll int seed, @ForAll @IntRange(min = 1, max = 4) int k) {
    fitNormal(Call.regression(k, each(N, i -> i % 3 == 0 ? 1 : 0), each(N, i -> i % 2)), seed);
  }

  @Property(seed = "1")
  void anExactFit(@ForAll int seed, @ForAll @IntRange(min = 1, max = 3) int k) {
    fitNormal(Call.regression(k, each(N, i -> 2 + 3 * i), each(N, i -> i)), seed);
  }

  @Property(seed = "1")
  void twoExactLines(@ForAll int seed, @ForAll @IntRange(min = 2, max = 3) int k) {
    fitNormal(Call.regression(k, each(N, i -> i % 2 == 0 ? i : 5 - i), each(N, i -> i)), seed);
  }

  @Property(seed = "1")
  void aGrossOutlier(@ForAll int seed, @ForAll boolean inResponse) {
    double[] y = noise(N, seed);
    double[] x = noise(N, seed + 1L);
    (inResponse ? y : x)[7] = 1e12;
    fitNormal(Call.regression(3, y, x), seed);
  }

  @Property(seed = "1")
  void moreCoefficientsThanAComponentHasRows(@ForAll int seed) {
    double[][] x = new double[11][];
    Arrays.setAll(x, c -> noise(14, seed + 1L + c));
    fitNormal(Call.regression(4, noise(14, seed), x), seed);
  }

  @Property(seed = "1")
  void countsInTheMillions(@ForAll int seed) {
    double[] x = noise(N, seed);
    double[] e = noise(N, seed + 1L);
    double[] rate = each(N, i -> Math.exp(15 + i % 2 + 0.5 * x[i]));
    double[] y = each(N, i -> Math.rint(rate[i] + Math.sqrt(rate[i]) * e[i]));
    double[][] draws = fit(Call.regression(2, y, x).with("family", "poisson"), seed);
    // The posterior deviation is about 1e-4.
    assertArrayEquals(
        new double[] {15, 0.5, 16, 0.5},
        Arrays.stream(draws, 0, 4).mapToDouble(Call::mean).toArray(),
        1e-3);
  }

  @Property(seed = "1")
  void zerosAmongHugeCounts(@ForAll int seed) {
    double[] e = noise(N, seed + 1L);
    double[] y = each(N, i -> i % 2 * Math.rint(Math.exp(12 + 3 * e[i])));
    fit(Call.regression(3, y, noise(N, seed)).with("family", "poisson"), seed);
  }

  @Property(seed = "1")
  void separation(@ForAll int seed, @ForAll boolean manyTrials) {
    double trials = manyTrials ? 1e6 : 1;
    double[] x = noise(N, seed);
    Call call = Call.regression(2, each(N, i -> x[i] > 0 ? trials : 0), x);
    fit(call.with("family", "binomial").set("trials", each(N, i -> trials)), seed);
  }

  @Property(seed = "1", tries = 2)
  void subjectsWithThousandsOfRows(@ForAll int seed) {
    int n = 6 * 2000;
    double[] e = noise(n, seed);
    Call call =
        Call.regression(2, each(n, i -> i % 2 * 5 + e[i]), noise(n, seed + 1L))
            .set("group", IntStream.range(0, n).map(i -> i % 6).toArray());
    double[][] draws = fit(call, seed);
    assertEquals(5, Call.mean(draws[2]) - Call.mean(draws[0]), 4.5 * Math.sqrt(4.0 / n));
  }

  @Property(seed = "1")
  void otherUnitsAndOriginsGiveTheSameAnchors(@ForAll int seed) {
    double[] x = noise(N, seed);
    double[] e = noise(N, seed + 1L);
    double[] y = each(N, i -> i % 2 * 3 + x[i] + e[i] / 2);
    Call far = Call.regression(2, each(N, i -> 1e9 * (y[i] - 7)), each(N, i -> 1.7e9 + 60 * x[i]));
    assertArrayEquals(byComponent(Call.regression(2, y, x)), byComponent(far));
  }

  private static int[] byComponent(Call call) {
    Job job = call.with("m", 2).done(Mixanchor::selectAnchors);
    return IntStream.range(0, 4)
        .map(a -> job.ints("anchorUnits")[a] + N * job.ints("anchorComponents")[a])
        .sorted()
        .toArray();
  }

  private static void fitNormal(Call call, int seed) {
    fit(call, seed);
    fit(call.with("variance", "component"), seed);
  }

  /** Fits under each anchor method, and returns the draws under the last, anchored EM. */
  private static double[][] fit(Call model, int seed) {
    Call call = model.with("seed", seed).with("starts", 5).with("m", 2).run(1, 60, 100);
    call.done(Mixanchor::maximise);
    call.done(Mixanchor::influence);
    Job fit = call.done(Mixanchor::sample);
    for (String method : new String[] {"random", "cdw", "em"}) {
      Call anchored = call.anchoredBy(call.with("method", method).done(Mixanchor::selectAnchors));
      fit = anchored.done(Mixanchor::sample);
      anchored.set("draws", fit.doubles("draws")).done(Mixanchor::membership);
    }
    return Call.draws(fit);
  }

  private static double[] each(int n, IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  private static double[] noise(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return each(n, i -> random.nextGaussian());
  }
}
