package org.mixanchor.relabel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;

/** What holds for all eight methods, and what they do with awkward input. */
final class MethodsTest {
  enum Method {
    STEPHENS,
    ECR,
    ECR_ITERATIVE_1,
    ECR_ITERATIVE_2,
    PRA,
    AIC,
    DATA_BASED,
    SJW;

    Relabelled run(Sample sample, Team team) {
      Allocations z = sample.allocations();
      ParameterArray mcmc = sample.parameters();
      Stopping stopping = Stopping.DEFAULT;
      return switch (this) {
        case STEPHENS -> Stephens.relabel(sample.probabilities(), stopping, team);
        case ECR -> Ecr.relabel(z, sample.z()[0], team);
        case ECR_ITERATIVE_1 -> Ecr.iterateOnLabels(z, stopping, team);
        case ECR_ITERATIVE_2 ->
            Ecr.iterateOnProbabilities(z, sample.probabilities(), stopping, team);
        case PRA -> Pra.relabel(mcmc, sample.draw(0), team);
        case AIC -> OrderingConstraint.relabel(mcmc, 0, team);
        case DATA_BASED -> DataBased.relabel(z, sample.y(), team);
        case SJW -> sample.iterateSjw(0, stopping, team);
      };
    }
  }

  private final Team alone = new Team(1, new Progress());

  @ParameterizedTest
  @EnumSource
  void undoesTheShufflingOfSeparateComponents(Method method) {
    Sample sample = Sample.simulate(150, 40, 4, 10, 1);
    Relabelled result = method.run(sample, alone);
    assertTrue(result.converged());
    assertEquals(1, alone.progress().fraction());
    int[][] permutations = result.permutations();
    for (int t = 0; t < sample.draws(); t++) {
      for (int j = 0; j < sample.k(); j++) {
        assertEquals(
            sample.mcmc()[0][permutations[0][j]][0], sample.mcmc()[t][permutations[t][j]][0], 5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void isTheSameOnAnyNumberOfThreads(Method method) {
    Sample sample = Sample.simulate(700, 20, 3, 1, 2);
    Relabelled expected = method.run(sample, alone);
    try (Team team = new Team(3, new Progress())) {
      Relabelled found = method.run(sample, team);
      assertArrayEquals(expected.permutations(), found.permutations());
      assertEquals(expected.iterations(), found.iterations());
    }
  }

  @ParameterizedTest
  @EnumSource
  void takesASingleDraw(Method method) {
    int[] permutation = method.run(Sample.simulate(1, 9, 3, 4, 3), alone).permutations()[0];
    assertArrayEquals(new int[] {0, 1, 2}, Arrays.stream(permutation).sorted().toArray());
  }

  @Test
  void wideSumsAreAddedInTheSameOrderOnAnyNumberOfThreads() {
    double[] totals = new double[3];
    for (int threads = 1; threads <= totals.length; threads++) {
      try (Team team = new Team(threads, new Progress())) {
        Pass<String> pass = new Pass<>(team, 1000, 1, 200_000, () -> "");
        totals[threads - 1] =
            pass.run("Adding", (unused, draw, sums) -> sums[0][7] += 1.0 / (draw + 1))[0][7];
      }
    }
    assertEquals(7.485470860550345, totals[0], 1e-12, "the 1000th harmonic number");
    assertArrayEquals(new double[] {totals[0], totals[0], totals[0]}, totals);
  }

  @Test
  void stopsAtTheDrawAfterACancellation() {
    int[] visited = {0};
    Pass<Progress> pass = new Pass<>(alone, 1000, alone::progress);
    Pass.Visit<Progress> cancel =
        (progress, draw, sums) -> {
          visited[0]++;
          progress.cancel();
        };
    assertThrows(CancellationException.class, () -> pass.run("Cancelling", cancel));
    assertEquals(1, visited[0]);
  }

  @Test
  void dataBasedCopesWithTiedDataAndAConstantColumn() {
    Allocations z = new AllocationArray(new int[] {0, 1, 0, 1, 1, 0, 1, 0}, 2, 4, 2);
    double[] data = {7, 7, 7, 7, 0, 0, 5, 5};
    assertArrayEquals(
        new int[][] {{0, 1}, {1, 0}}, DataBased.relabel(z, data, alone).permutations());
  }

  @Test
  void badInputIsNamed() {
    Allocations z = new AllocationArray(new int[] {0, 1, 1, 0}, 2, 2, 2);
    ParameterArray mcmc = new ParameterArray(new double[4], 2, 2, 1);
    assertRefused(
        "`p[2, 1, 2]` must be a probability.",
        () -> new ProbabilityArray(new double[] {0, 0, 1, Double.NaN}, 2, 1, 2));
    assertRefused(
        "`z[1, 2]` must be one of the 2 components.",
        () -> new AllocationArray(new int[] {0, 1, 2, 0}, 2, 2, 2));
    assertRefused("`mcmc` is empty.", () -> new ParameterArray(new double[0], 0, 2, 1));
    assertRefused(
        "`zpivot` must have 2 values, but has 3.", () -> Ecr.relabel(z, new int[3], alone));
    assertRefused(
        "`prapivot` must have 2 x 1 values, but has 3.",
        () -> Pra.relabel(mcmc, new double[3], alone));
    assertRefused(
        "`constraint` must be from 1 to 1, not 2.",
        () -> OrderingConstraint.relabel(mcmc, 1, alone));
    assertRefused(
        "`data` is constant, so it cannot tell clusters apart.",
        () -> DataBased.relabel(z, new double[2], alone));
    assertRefused(
        "`log terms[2, 1]` must be a finite number.",
        () -> Sjw.step(z, mcmc, new double[] {0, Double.NEGATIVE_INFINITY, 0, 0}, alone));
    Probabilities p = new ProbabilityArray(new double[] {1, 1, 0, 0}, 1, 2, 2);
    assertRefused(
        "`p` has 1 draws, but `z` has 2.",
        () -> Ecr.iterateOnProbabilities(z, p, Stopping.DEFAULT, alone));
    assertRefused("The iteration limit must be at least 1, not 0.", () -> new Stopping(1e-6, 0));
  }

  private static void assertRefused(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }
}
