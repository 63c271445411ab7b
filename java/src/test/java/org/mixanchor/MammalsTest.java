package org.mixanchor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kunkel and Peruggia's figures for the mammals. */
class MammalsTest {
  private static List<String[]> rows;
  private static Call mammals;

  @BeforeAll
  static void read() throws IOException {
    try (InputStream in = MammalsTest.class.getResourceAsStream("/mammals/mammals.csv")) {
      rows =
          new String(in.readAllBytes(), UTF_8).lines().skip(1).map(l -> l.split(",", -1)).toList();
    }
    double[] body = logOf(3);
    double mean = Call.mean(body);
    mammals =
        Call.regression(3, logOf(4), Arrays.stream(body).map(x -> x - mean).toArray())
            .with("prior", prior(1, 5, 1))
            .with("m", 3)
            .run(2, 10_000, 500);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void anchoredEmPicksTheSameRowsForEverySeed(int seed) {
    Job job = mammals.with("seed", seed).done(Mixanchor::selectAnchors);
    int[][] expected = {{2, 81, 82}, {73, 74, 76}, {27, 55, 56}};
    for (int j = 0; j < 3; j++) {
      int component = j;
      assertArrayEquals(
          expected[j],
          IntStream.range(0, 9)
              .filter(a -> job.ints("anchorComponents")[a] == component)
              .map(a -> job.ints("anchorUnits")[a] + 1)
              .sorted()
              .toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, 5, 1, 3.39 0.697 3.97 0.712 4.56 0.911",
    "3, 4, 5, 1, 3.39 0.699 3.98 0.712 4.58 0.910",
    "3, 1, 0.5, 0.1, 3.35 0.701 3.98 0.709 4.58 0.903",
    "2, 1, 5, 1, 3.42 0.697 3.97 0.714 4.55 0.914"
  })
  void anchoredEmGivesThePapersMeans(int m, double v, double shape, double rate, String means) {
    assertMeans(mammals.with("m", m).with("prior", prior(v, shape, rate)), means, 0.02, 0.005);
  }

  /** The paper's case-deletion rows rest on the k-means optimum that its own run reached. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void caseDeletionComesNearThePapersMeans(int seed) {
    Call call = mammals.with("method", "cdw").with("seed", seed);
    assertMeans(call.with("type", "cor"), "3.47 0.694 3.83 0.724 4.52 0.891", 0.15, 0.03);
    assertMeans(call.with("type", "cov"), "4.53 0.915", 0.15, 0.03);
  }

  @Test
  void eighteenRodentsLieOnTheLowestLine() {
    Call anchored = mammals.anchoredBy(mammals.done(Mixanchor::selectAnchors));
    double[] draws = anchored.done(Mixanchor::sample).doubles("draws");
    double[] p = anchored.set("draws", draws).done(Mixanchor::membership).doubles("membership");
    assertEquals(
        18,
        IntStream.range(0, 100)
            .filter(i -> rows.get(i)[1].equals("Rodentia"))
            .filter(i -> p[i] > Math.max(p[i + 100], p[i + 200]))
            .count());
  }

  @ParameterizedTest
  @CsvSource({"2, -81.957", "3, -77.777"})
  void maximumLikelihoodIsThePapers(int k, double logLikelihood) {
    Job job = mammals.with("k", k).done(Mixanchor::maximise);
    assertEquals(logLikelihood, Call.reported(job, "logLikelihood"), 0.0005);
    assertEquals(3 * k, Call.reported(job, "df"));
  }

  @ParameterizedTest
  @CsvSource({"4, -75.37", "5, -72.07", "6, -66.57"})
  void moreComponentsReachTheBestKnownOptima(int k, double best) {
    Job job = mammals.with("k", k).with("starts", 1000).done(Mixanchor::maximise);
    assertEquals(best, Call.reported(job, "logLikelihood"), 0.01);
  }

  /** The figures are those of the last coefficients. */
  private static void assertMeans(Call call, String figures, double intercepts, double slopes) {
    double[][] draws =
        Call.draws(call.anchoredBy(call.done(Mixanchor::selectAnchors)).done(Mixanchor::sample));
    String[] expected = figures.split(" ", -1);
    for (int c = 0; c < expected.length; c++) {
      assertEquals(
          Double.parseDouble(expected[c]),
          Call.mean(draws[6 - expected.length + c]),
          c % 2 == 0 ? intercepts : slopes);
    }
  }

  private static Map<String, Object> prior(double variance, double shape, double rate) {
    return Map.of(
        "mean",
        List.of(3.5, 0.6),
        "variance",
        List.of(variance, variance / 2),
        "shape",
        shape,
        "rate",
        rate,
        "concentration",
        1);
  }

  private static double[] logOf(int column) {
    return rows.stream().mapToDouble(row -> Math.log(Double.parseDouble(row[column]))).toArray();
  }
}
