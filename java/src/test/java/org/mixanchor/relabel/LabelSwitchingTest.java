package org.mixanchor.relabel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;

/** Agreement with what label.switching 1.8 returned for 200 draws of the mammals. */
final class LabelSwitchingTest {
  private static final int PIVOT = 9;
  private static final int[][] ALL = BruteForce.permutations(3);

  private final Team team = new Team(1, new Progress());
  private final Sample mammals = mammals();
  private final Allocations z = mammals.allocations();
  private final ParameterArray mcmc = mammals.parameters();

  @Test
  void stephensGivesTheSamePermutations() {
    Relabelled ours = Stephens.relabel(mammals.probabilities(), Stopping.DEFAULT, team);
    assertArrayEquals(reference("stephens"), ours.permutations());
    assertTrue(ours.converged());
  }

  @Test
  void praGivesTheSamePermutations() {
    assertArrayEquals(
        reference("pra"), Pra.relabel(mcmc, mammals.draw(PIVOT), team).permutations());
  }

  @Test
  void aicGivesTheSamePermutations() {
    assertArrayEquals(reference("aic"), OrderingConstraint.relabel(mcmc, 0, team).permutations());
  }

  @Test
  void dataBasedGivesTheSamePermutationsWithTheComponentsNumberedInReverse() {
    int[][] reversed =
        Arrays.stream(DataBased.relabel(z, mammals.y(), team).permutations())
            .map(rho -> new int[] {rho[2], rho[1], rho[0]})
            .toArray(int[][]::new);
    assertArrayEquals(reference("data_based"), reversed);
  }

  @Test
  void ecrDiffersOnlyInTies() {
    int[] pivot = mammals.z()[PIVOT];
    assertTies(reference("ecr"), Ecr.relabel(z, pivot, team).permutations(), pivot);
  }

  /** label.switching counts the labels under the inverse permutations, which moves its pivot. */
  @Test
  void ecrOnLabelsDiffersOnlyInTiesAndThePivot() {
    int[][] theirs = reference("ecr_iterative_1");
    int[][] inverses = Arrays.stream(theirs).map(BruteForce::inverse).toArray(int[][]::new);
    int[] theirPivot = BruteForce.modalLabels(mammals, inverses);
    assertTies(theirs, Ecr.relabel(z, theirPivot, team).permutations(), theirPivot);

    int[][] ours = Ecr.iterateOnLabels(z, Stopping.DEFAULT, team).permutations();
    int[] pivot = BruteForce.modalLabels(mammals, theirs);
    assertArrayEquals(pivot, BruteForce.modalLabels(mammals, ours));
    assertTies(Ecr.relabel(z, pivot, team).permutations(), ours, pivot);
    assertEquals(11, differing(theirs, ours).length);
  }

  @Test
  void ecrOnProbabilitiesDiffersOnlyInTies() {
    int[][] ours =
        Ecr.iterateOnProbabilities(z, mammals.probabilities(), Stopping.DEFAULT, team)
            .permutations();
    assertTies(reference("ecr_iterative_2"), ours, BruteForce.likeliestLabels(mammals, ours));
  }

  /**
   * label.switching averages the parameters under the inverse of each permutation, and so settles
   * on another estimate. What it returns varies from run to run, and is not always the likeliest.
   */
  @Test
  void sjwDiffersOnlyInTheEstimateAndInDoubtfulDraws() {
    double[] estimate = mammals.draw(PIVOT);
    for (int iteration = 1; iteration < 17; iteration++) {
      estimate = BruteForce.sjwStep(mammals, estimate, true);
    }
    // The intercepts that label.switching passed to the likelihood in its 17th and last iteration.
    assertArrayEquals(
        new double[] {3.839496399, 4.183134681, 4.000189265}, Arrays.copyOf(estimate, 3), 1e-8);
    double[] logTerms = mammals.logTerms(estimate);

    int[][] theirs = reference("sjw");
    int[] unlike = differing(theirs, Sjw.step(z, mcmc, logTerms, team).permutations());
    assertEquals(5, unlike.length);
    for (int t : unlike) {
      double share = share(BruteForce.sjwShares(ALL, mammals.z()[t], logTerms), theirs[t]);
      assertTrue(share > 0.01 && share < 0.5, "a plausible runner-up in draw " + t);
    }

    Relabelled ours = mammals.iterateSjw(PIVOT, Stopping.DEFAULT, team);
    assertTrue(ours.converged());
    assertEquals(6, differing(theirs, ours.permutations()).length);
  }

  private static double share(double[] shares, int[] permutation) {
    return IntStream.range(0, ALL.length)
        .filter(index -> Arrays.equals(ALL[index], permutation))
        .mapToDouble(index -> shares[index])
        .sum();
  }

  private void assertTies(int[][] theirs, int[][] ours, int[] pivot) {
    for (int t = 0; t < theirs.length; t++) {
      int[] labels = mammals.z()[t];
      assertEquals(
          BruteForce.agreement(labels, theirs[t], pivot),
          BruteForce.agreement(labels, ours[t], pivot),
          "draw " + t);
    }
  }

  private static int[] differing(int[][] theirs, int[][] ours) {
    return IntStream.range(0, ours.length)
        .filter(t -> !Arrays.equals(theirs[t], ours[t]))
        .toArray();
  }

  private static Sample mammals() {
    List<double[]> masses = numbers("masses.csv");
    double centre = masses.stream().mapToDouble(row -> Math.log(row[0])).average().orElseThrow();
    int[][] z =
        lines("allocations.txt").stream().map(LabelSwitchingTest::labels).toArray(int[][]::new);
    double[][][] mcmc = new double[z.length][3][];
    for (double[] row : numbers("draws.csv")) {
      mcmc[(int) row[0] - 1][(int) row[1] - 1] = Arrays.copyOfRange(row, 2, row.length);
    }
    return new Sample(
        masses.stream().mapToDouble(row -> Math.log(row[0]) - centre).toArray(),
        masses.stream().mapToDouble(row -> Math.log(row[1])).toArray(),
        mcmc,
        z);
  }

  private static int[][] reference(String method) {
    List<String> lines = lines("permutations.csv");
    int column = List.of(lines.get(0).split(",", -1)).indexOf(method);
    return lines.stream()
        .skip(1)
        .map(line -> labels(line.split(",", -1)[column]))
        .toArray(int[][]::new);
  }

  private static int[] labels(String digits) {
    return digits.chars().map(digit -> digit - '1').toArray();
  }

  private static List<double[]> numbers(String file) {
    return lines(file).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static List<String> lines(String file) {
    try (InputStream in = LabelSwitchingTest.class.getResourceAsStream("/relabelling/" + file)) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException exception) {
      throw new UncheckedIOException(exception);
    }
  }
}
