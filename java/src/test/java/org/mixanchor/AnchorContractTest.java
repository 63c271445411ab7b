package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every way of choosing anchors owes. */
class AnchorContractTest {
  private static final List<Example> EXAMPLES =
      List.of(
          new Example("gaussian", 3200),
          new Example("gaussian own shared concomitant weights offset", 40),
          new Example("gaussian grouped weights", 20),
          new Example("poisson concomitant weights offset", 30),
          new Example("binomial grouped shared", 15),
          new Example("student own limits zero", 40),
          new Example("negbinomial grouped zero concomitant", 20));

  static Stream<Arguments> cases() {
    return Stream.of("em", "cdw cor", "cdw cov", "random")
        .flatMap(method -> EXAMPLES.stream().map(example -> Arguments.of(method, example)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anchorsAreDisjointNumberedByHeightAndTheSameOnAnyThreads(String method, Example example) {
    String[] words = (method + " cor").split(" ", -1);
    Call call =
        example
            .call()
            .with("method", words[0])
            .with("type", words[1])
            .with("m", 2)
            .with("starts", 6);
    Job one = call.with("threads", 1).done(Mixanchor::selectAnchors);
    int[] units = one.ints("anchorUnits");
    assertEquals(
        4, Arrays.stream(units).filter(u -> u >= 0 && u < example.units()).distinct().count());
    assertArrayEquals(
        new int[] {0, 0, 1, 1}, Arrays.stream(one.ints("anchorComponents")).sorted().toArray());
    assertTrue(height(call, one, 0) <= height(call, one, 1));
    assertTrue(Arrays.stream(units).allMatch(u -> example.trueClass(u) < 2), "a zero is an anchor");
    assertEquals(alpha(call, one, example.units()), Call.reported(one, "alpha"), 1e-9);

    Job two = call.with("threads", 2).done(Mixanchor::selectAnchors);
    assertArrayEquals(units, two.ints("anchorUnits"));
    assertArrayEquals(one.doubles("mode"), two.doubles("mode"));

    if (words[0].equals("cdw")) {
      Job influence = call.done(Mixanchor::influence);
      assertArrayEquals(units, influence.ints("anchorUnits"));
      assertArrayEquals(one.ints("anchorComponents"), influence.ints("anchorComponents"));
      assertEquals(example.units(), influence.doubles("cook").length);
    }
  }

  @Test
  void unequalCountsGoFromTheLowestLineUp() {
    Example example = new Example("gaussian", 50);
    Job job = example.call().with("m", List.of(1, 4)).done(Mixanchor::selectAnchors);
    int[] components = job.ints("anchorComponents");
    assertArrayEquals(new int[] {0, 1, 1, 1, 1}, Arrays.stream(components).sorted().toArray());
    assertArrayEquals(
        components, Arrays.stream(job.ints("anchorUnits")).map(example::component).toArray());
  }

  @Test
  void oneComponentAndManyHaveAnchorsToo() {
    for (int k : new int[] {1, 7, 12}) {
      for (String method : List.of("em", "cdw", "random")) {
        Call call = new Example("gaussian", 50).call().with("k", k).with("starts", 3);
        Job selection = call.with("method", method).done(Mixanchor::selectAnchors);
        assertEquals(k, Arrays.stream(selection.ints("anchorComponents")).distinct().count());
        call.anchoredBy(selection).run(1, 20, 100).done(Mixanchor::sample);
      }
    }
  }

  /** From the anchors' log densities under each labelling, without the weights. */
  private static double alpha(Call call, Job selection, int units) {
    double[] terms =
        call.set("draws", selection.doubles("mode"))
            .with("type", "logTerms")
            .done(Mixanchor::labels)
            .doubles("logTerms");
    double[] weights =
        call.unset("y")
            .set("draws", selection.doubles("mode"))
            .done(Mixanchor::membership)
            .doubles("membership");
    double logOdds = 0;
    for (int a = 0; a < 4; a++) {
      int own = selection.ints("anchorUnits")[a] + units * selection.ints("anchorComponents")[a];
      int other = (own + units) % (2 * units);
      logOdds += terms[own] - terms[other] - Math.log(weights[own] / weights[other]);
    }
    return 1 / (1 + Math.exp(-Math.abs(logOdds)));
  }

  private static double height(Call call, Job selection, int j) {
    double[] x = call.doubles().get("x");
    int n = call.doubles().get("y").length;
    double[] weights = call.doubles().getOrDefault("weights", Arrays.copyOf(x, n));
    double[] mode = selection.doubles("mode");
    return IntStream.range(0, n)
        .mapToDouble(i -> weights[i] * (mode[2 * j] + mode[2 * j + 1] * x[n + i]))
        .sum();
  }
}
