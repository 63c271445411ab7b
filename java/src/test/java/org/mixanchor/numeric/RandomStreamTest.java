package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sampler against its distribution function, which turns its variates into uniform ones. */
class RandomStreamTest {
  private static final int COUNT = 20_000;

  /** Kolmogorov's statistic passes this once in 100,000 samples. */
  private static final double FARTHEST = 2.47 / Math.sqrt(COUNT);

  private final RandomStream random = new RandomStream(1);

  @Test
  void uniformAndNormal() {
    NormalDistribution normal = new NormalDistribution();
    assertUniform(random::uniform);
    assertUniform(() -> normal.cumulativeProbability(random.normal()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.7, 1, 1.5, 40, 5000})
  void gamma(double shape) {
    assertUniform(() -> Gamma.regularizedGammaP(shape, Math.exp(random.logGamma(shape))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 3.5, 500})
  void aCorrelatedGammaStepKeepsTheDistribution(double shape) {
    assertUniform(
        () -> {
          double next = random.logGammaFrom(random.logGamma(shape), shape, -0.8);
          return Gamma.regularizedGammaP(shape, Math.exp(next));
        });
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3", "24, 0.9", "25, 0.5", "1000, 0.003", "100000, 0.7"})
  void binomial(int trials, double probability) {
    assertCounts(
        () -> random.binomial(trials, probability),
        new BinomialDistribution(null, trials, probability)::cumulativeProbability);
  }

  @Test
  void aCertainBinomial() {
    assertEquals(0, random.binomial(1e12, 0));
    assertEquals(1e12, random.binomial(1e12, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 6, 45, 3000})
  void poisson(double mean) {
    assertCounts(() -> random.poisson(mean), new PoissonDistribution(mean)::cumulativeProbability);
  }

  @Test
  void categories() {
    double[][] probabilities = {{0.2}, {0}, {0.5}, {0.3}};
    double[] upTo = {0, 0.2, 0.2, 0.7, 1};
    assertCounts(() -> random.category(probabilities, 0), j -> upTo[j + 1]);
  }

  @Test
  void everyOrderedPairIsSampledAlike() {
    assertCounts(
        () -> {
          int[] pair = random.sample(4, 2);
          assertNotEquals(pair[0], pair[1]);
          return 3 * pair[0] + pair[1] - (pair[1] > pair[0] ? 1 : 0);
        },
        code -> (code + 1) / 12.0);
  }

  @Test
  void childrenIgnoreTheirParentsUseAndEachOther() {
    double before = random.child(3).uniform();
    random.normal();
    assertEquals(before, random.child(3).uniform());
    int[] index = {0};
    assertUniform(
        () -> (1 + random.child(index[0]++).uniform() - random.child(index[0]++).uniform()) % 1);
  }

  /** A count is spread evenly over its step of the distribution function. */
  private void assertCounts(DoubleSupplier counts, IntToDoubleFunction upTo) {
    assertUniform(
        () -> {
          int count = (int) counts.getAsDouble();
          double below = upTo.applyAsDouble(count - 1);
          return below + random.uniform() * (upTo.applyAsDouble(count) - below);
        });
  }

  private static void assertUniform(DoubleSupplier variates) {
    double[] values = DoubleStream.generate(variates).limit(COUNT).toArray();
    Arrays.sort(values);
    double farthest = 0;
    for (int i = 0; i < COUNT; i++) {
      farthest = Math.max(farthest, Math.abs(values[i] - (i + 0.5) / COUNT));
    }
    assertTrue(farthest < FARTHEST, "Kolmogorov's statistic is " + farthest);
  }
}
