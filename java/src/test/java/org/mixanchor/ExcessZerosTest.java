package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Excess zeros by row, through the facade. */
public class ExcessZerosTest {
  private static final int UNITS = 80;

  static List<Example> examples() {
    return List.of(
        new Example("poisson grouped offset", UNITS),
        new Example("negbinomial own weights", UNITS),
        new Example("binomial grouped intercept", UNITS),
        new Example("Gamma grouped", UNITS));
  }

  /** Each of them with zeros, whose log odds have the same two predictors. */
  public static List<Call> calls() {
    return examples().stream().map(ExcessZerosTest::withZeros).toList();
  }

  private static Call withZeros(Example example) {
    Call call = example.call();
    double[] x = call.doubles().get("x");
    double[] y = call.doubles().get("y").clone();
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(y, i -> random.nextDouble() * (1 + Math.exp(1 - x[y.length + i])) < 1 ? 0 : y[i]);
    return call.set("y", y)
        .set("x", IntStream.range(0, 2 * x.length).mapToDouble(at -> x[at % x.length]).toArray())
        .with("columns", List.of("x0", "x1", "zero0", "zero1"))
        .with("linearPredictors", List.of(0, 0, 1, 1))
        .with("shared", example.has("grouped") ? 0 : 2)
        .with("excessZeros", true);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aFitGivesBackTheMeanAndTheShareOfZeros(Example example) {
    Call model = withZeros(example).with("starts", 4).run(1, 200, 100).with("thin", 1);
    model.done(Mixanchor::influence);
    model = model.anchoredBy(model.with("m", 2).done(Mixanchor::selectAnchors));
    Call fitted = model.set("draws", model.done(Mixanchor::sample).doubles("draws"));
    double[] y = model.doubles().get("y");
    double[] replicates =
        fitted.with("type", "replicates").done(Mixanchor::predict).doubles("values");
    assertEquals(shareOfZeros(y), shareOfZeros(replicates), 0.05);
    double expected =
        Call.mean(fitted.unset("group").unset("y").done(Mixanchor::predict).doubles("values"));
    double trials = fitted.doubles().getOrDefault("trials", new double[] {1})[0];
    assertEquals(1, trials * expected / Call.mean(replicates), 0.03);
  }

  private static double shareOfZeros(double[] y) {
    return Call.mean(Arrays.stream(y).map(value -> value == 0 ? 1 : 0).toArray());
  }

  @Test
  void aStandardisedResponseIsRefused() {
    Job job = withZeros(new Example("gaussian", UNITS)).ended(Mixanchor::maximise);
    assertTrue(job.error().contains("excessZeros"), job.error());
  }
}
