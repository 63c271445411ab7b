package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class RelabellingsTest {
  @Test
  void agreesWithEnumerationHoweverFarApartTheWeightsAre() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 1; k <= 6; k++) {
      Relabellings relabellings = new Relabellings(k);
      List<int[]> all = inLexicographicOrder(k);
      for (double spread : new double[] {0, 3, 100, 400, 5000}) {
        for (int trial = 0; trial < 20; trial++) {
          double[][] logWeights = logWeights(k, spread, trial % 2 == 0, random);
          relabellings.weigh(logWeights);
          assertMatchesEnumeration(relabellings, logWeights, all);
        }
      }
    }
  }

  @Test
  void rareRivalsOfADominantPermutationAreStillDrawn() {
    SplittableRandom random = new SplittableRandom(2);
    for (int k = 2; k <= 4; k++) {
      Relabellings relabellings = new Relabellings(k);
      List<int[]> all = inLexicographicOrder(k);
      for (int[] dominant : all) {
        double[][] logWeights = logWeights(k, 0, false, random);
        for (int j = 0; j < k; j++) {
          logWeights[j][dominant[j]] += 6;
        }
        relabellings.weigh(logWeights);
        assertMatchesEnumeration(relabellings, logWeights, all);
      }
    }
  }

  @Test
  void largestSizeIsUniformWhenOnlyTheColumnsDiffer() {
    int k = Relabellings.LARGEST;
    double[][] logWeights = new double[k][k];
    for (double[] row : logWeights) {
      Arrays.setAll(row, l -> -3000.0 * l);
    }
    Relabellings relabellings = new Relabellings(k);
    relabellings.weigh(logWeights);
    double factorial = 20_922_789_888_000.0;
    assertEquals(Math.log(factorial) - 3000 * 120, relabellings.logTotal(), 1e-9);
    assertEquals(1, relabellings.best(new int[k]) * factorial, 1e-12);
  }

  @Test
  void theEndsOfTheUnitIntervalSkipImpossiblePermutations() {
    Relabellings relabellings = new Relabellings(3);
    relabellings.weigh(new double[][] {{-9e3, 0.1, -9e3}, {0.3, -9e3, 0.7}, {0.2, -9e3, 0.9}});
    int[] rho = new int[3];
    relabellings.draw(0, rho);
    assertArrayEquals(new int[] {1, 0, 2}, rho);
    relabellings.draw(Math.nextDown(1.0), rho);
    assertArrayEquals(new int[] {1, 2, 0}, rho);
  }

  @Test
  void refusesWhatItCannotSum() {
    assertThrows(IllegalArgumentException.class, () -> new Relabellings(0));
    assertThrows(IllegalArgumentException.class, () -> new Relabellings(Relabellings.LARGEST + 1));
    for (double bad : new double[] {Double.NaN, 1 / 0.0, -1 / 0.0}) {
      double[][] logWeights = {{0, bad}, {0, 0}};
      assertThrows(ArithmeticException.class, () -> new Relabellings(2).weigh(logWeights));
    }
  }

  /** With {@code byColumn} every row prefers the same column, yet the permutations stay close. */
  private static double[][] logWeights(
      int k, double spread, boolean byColumn, SplittableRandom random) {
    double[] columns = random.doubles(k, -1, 1).toArray();
    double[][] logWeights = new double[k][k];
    for (double[] row : logWeights) {
      Arrays.setAll(
          row, l -> random.nextGaussian() + spread * (byColumn ? columns[l] : random.nextDouble()));
    }
    return logWeights;
  }

  private static void assertMatchesEnumeration(
      Relabellings relabellings, double[][] logWeights, List<int[]> all) {
    int k = logWeights.length;
    double[] logs = all.stream().mapToDouble(rho -> logWeight(logWeights, rho)).toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum();
    assertEquals(largest + Math.log(total), relabellings.logTotal(), 1e-9);

    int[] rho = new int[k];
    assertEquals(1 / total, relabellings.best(rho), 1e-9);
    assertEquals(largest, logWeight(logWeights, rho), 1e-9);

    double[][] expected = new double[k][k];
    double below = 0;
    for (int index = 0; index < logs.length; index++) {
      double share = Math.exp(logs[index] - largest) / total;
      for (int j = 0; j < k; j++) {
        expected[j][all.get(index)[j]] += share;
      }
      // Each permutation is drawn from one end of its own stretch of uniforms to the other.
      if (share > 1e-8) {
        for (double uniform : new double[] {below + 1e-9, below + share - 1e-9}) {
          relabellings.weigh(logWeights);
          relabellings.draw(uniform, rho);
          assertArrayEquals(all.get(index), rho);
        }
      }
      below += share;
    }
    double[][] marginals = new double[k][k];
    relabellings.marginals(marginals);
    for (int j = 0; j < k; j++) {
      assertArrayEquals(expected[j], marginals[j], 1e-9);
    }
  }

  private static double logWeight(double[][] logWeights, int[] rho) {
    return IntStream.range(0, rho.length).mapToDouble(j -> logWeights[j][rho[j]]).sum();
  }

  private static List<int[]> inLexicographicOrder(int k) {
    if (k == 0) {
      return List.of(new int[0]);
    }
    List<int[]> all = new ArrayList<>();
    for (int first = 0; first < k; first++) {
      for (int[] rest : inLexicographicOrder(k - 1)) {
        int[] rho = new int[k];
        rho[0] = first;
        for (int j = 1; j < k; j++) {
          rho[j] = rest[j - 1] + (rest[j - 1] >= first ? 1 : 0);
        }
        all.add(rho);
      }
    }
    return all;
  }
}
