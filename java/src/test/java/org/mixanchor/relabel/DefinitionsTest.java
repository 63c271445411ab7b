package org.mixanchor.relabel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;

/** Each method against a search over all permutations, on components that overlap. */
final class DefinitionsTest {
  private final Team team = new Team(1, new Progress());

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void stephensMinimisesTheFullDivergence(int k) {
    Sample sample = overlapping(k);
    Probabilities p = sample.probabilities();
    assertArrayEquals(
        BruteForce.stephens(sample), Stephens.relabel(p, Stopping.DEFAULT, team).permutations());
    Relabelled cutShort = Stephens.relabel(p, new Stopping(1e-6, 1), team);
    assertEquals(k == 1, cutShort.converged(), "only a lone component is settled from the start");
    assertEquals(1, cutShort.iterations());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void ecrMaximisesAgreementWithItsPivot(int k) {
    Sample sample = overlapping(k);
    Allocations z = sample.allocations();
    assertMostAgreement(sample, Ecr.relabel(z, sample.z()[0], team).permutations(), sample.z()[0]);
    int[][] first = Ecr.iterateOnLabels(z, Stopping.DEFAULT, team).permutations();
    assertMostAgreement(sample, first, BruteForce.modalLabels(sample, first));
    int[][] second =
        Ecr.iterateOnProbabilities(z, sample.probabilities(), Stopping.DEFAULT, team)
            .permutations();
    assertMostAgreement(sample, second, BruteForce.likeliestLabels(sample, second));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void praMaximisesTheDotProductAndAicSorts(int k) {
    Sample sample = overlapping(k);
    double[] pivot = sample.draw(3);
    int[][] pra = Pra.relabel(sample.parameters(), pivot, team).permutations();
    int[][] aic = OrderingConstraint.relabel(sample.parameters(), 1, team).permutations();
    int[][] all = BruteForce.permutations(k);
    for (int t = 0; t < sample.draws(); t++) {
      double[][] draw = sample.mcmc()[t];
      int[] expected =
          BruteForce.best(
              all,
              rho ->
                  IntStream.range(0, pivot.length)
                      .mapToDouble(cell -> pivot[cell] * draw[rho[cell % k]][cell / k])
                      .sum());
      assertArrayEquals(expected, pra[t]);
      assertArrayEquals(
          Arrays.stream(draw).mapToDouble(component -> component[1]).sorted().toArray(),
          Arrays.stream(aic[t]).mapToDouble(l -> draw[l][1]).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void sjwStepsAsEnumerationDoes(int k) {
    Sample sample = overlapping(k);
    double[] logTerms = sample.logTerms(sample.draw(0));
    Sjw.Step step = Sjw.step(sample.allocations(), sample.parameters(), logTerms, team);
    assertArrayEquals(BruteForce.sjwStep(sample, sample.draw(0), false), step.estimate(), 1e-10);
    int[][] all = BruteForce.permutations(k);
    for (int t = 0; t < sample.draws(); t++) {
      int[] z = sample.z()[t];
      int[][] pair = {step.permutations()[t], null};
      for (int[] rival : all) {
        pair[1] = rival;
        assertTrue(BruteForce.sjwShares(pair, z, logTerms)[0] > 0.5 - 1e-10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void dataBasedMinimisesTheStandardisedDistance(int k) {
    Sample sample = overlapping(k);
    double[] y = sample.y();
    double least = Arrays.stream(y).min().orElseThrow();
    double range = Arrays.stream(y).max().orElseThrow() - least;
    // By label: the sum of the clusters' means and their count, then the same of their deviations.
    double[][] sums = new double[k][4];
    double[] centre = new double[k];
    double[] spread = new double[k];
    Arrays.setAll(centre, j -> least + range * (j + 1) / (k + 1));
    Arrays.fill(spread, range / k);
    int[][] all = BruteForce.permutations(k);
    for (int[] z : sample.z()) {
      int[] rho = BruteForce.best(all, each -> -distance(y, z, each, centre, spread));
      for (int j = 0; j < k; j++) {
        int label = rho[j];
        double[] cluster =
            IntStream.range(0, y.length)
                .filter(i -> z[i] == label)
                .mapToDouble(i -> y[i])
                .toArray();
        double mean = Arrays.stream(cluster).average().orElse(0);
        if (cluster.length > 0) {
          sums[j][0] += mean;
          centre[j] = sums[j][0] / ++sums[j][1];
        }
        if (cluster.length > 1) {
          double squares = Arrays.stream(cluster).map(v -> (v - mean) * (v - mean)).sum();
          sums[j][2] += Math.sqrt(squares / (cluster.length - 1));
          spread[j] = sums[j][2] / ++sums[j][3];
        }
      }
    }
    int[][] ours = DataBased.relabel(sample.allocations(), y, team).permutations();
    for (int t = 0; t < sample.draws(); t++) {
      int[] z = sample.z()[t];
      double found = distance(y, z, ours[t], centre, spread);
      for (int[] rival : all) {
        assertTrue(found <= distance(y, z, rival, centre, spread) + 1e-9);
      }
    }
  }

  private static double distance(double[] y, int[] z, int[] rho, double[] centre, double[] spread) {
    int[] label = BruteForce.inverse(rho);
    return IntStream.range(0, y.length)
        .mapToDouble(i -> Math.pow((y[i] - centre[label[z[i]]]) / spread[label[z[i]]], 2))
        .sum();
  }

  private static void assertMostAgreement(Sample sample, int[][] permutations, int[] pivot) {
    int[][] all = BruteForce.permutations(sample.k());
    for (int t = 0; t < sample.draws(); t++) {
      int[] z = sample.z()[t];
      int[] best = BruteForce.best(all, rho -> BruteForce.agreement(z, rho, pivot));
      assertEquals(
          BruteForce.agreement(z, best, pivot), BruteForce.agreement(z, permutations[t], pivot));
    }
  }

  /** Sizes that fill no chunk or tile, and few enough units to leave some clusters empty. */
  private static Sample overlapping(int k) {
    return Sample.simulate(71, 15, k, 1.5, k);
  }
}
