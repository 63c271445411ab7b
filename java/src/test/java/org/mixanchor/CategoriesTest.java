package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ordinal and categorical responses, through the facade. */
class CategoriesTest {
  private static final int UNITS = 50;
  private static final int DRAWS = 200;

  static List<Answers> answers() {
    return Answers.all(UNITS);
  }

  @ParameterizedTest
  @MethodSource("answers")
  void aFitFindsTheClassesAndEachCategorysShare(Answers answers) {
    Call model = answers.call().with("starts", 4).with("m", 2).run(1, DRAWS, 100).with("thin", 1);
    model.done(Mixanchor::influence);
    model = model.anchoredBy(model.done(Mixanchor::selectAnchors));
    Call fitted = model.set("draws", model.done(Mixanchor::sample).doubles("draws"));
    double[] membership = fitted.done(Mixanchor::membership).doubles("membership");
    double right =
        IntStream.range(0, UNITS)
            .mapToDouble(u -> membership[u + UNITS * answers.component(u)] / UNITS)
            .sum();
    assertTrue(right > 0.9, "the share rightly allocated is " + right);

    double[] replicates =
        fitted.with("type", "replicates").done(Mixanchor::predict).doubles("values");
    double[] total = new double[answers.rows()];
    for (int c = 0; c < Answers.LEVELS; c++) {
      double[] probabilities =
          fitted
              .with("options", answers.familyOptions("category", c))
              .done(Mixanchor::predict)
              .doubles("values");
      Arrays.setAll(total, i -> total[i] + probabilities[i]);
      double observed = share(model.doubles().get("y"), c);
      assertEquals(observed, Call.mean(probabilities), 0.03);
      assertEquals(observed, share(replicates, c), 0.03);
    }
    Arrays.stream(total).forEach(sum -> assertEquals(1, sum, 1e-9));
  }

  private static double share(double[] y, int category) {
    return Call.mean(Arrays.stream(y).map(value -> value == category ? 1 : 0).toArray());
  }

  /** One class of either family can give each category its observed share, an empty one too. */
  @ParameterizedTest
  @MethodSource("saturated")
  void theMaximumWithInterceptsAloneIsTheTablesOwn(Call call) {
    double[] y = call.doubles().get("y");
    double expected = Arrays.stream(y).map(value -> Math.log(share(y, (int) value))).sum();
    assertEquals(
        expected,
        Call.reported(call.with("k", 1).done(Mixanchor::maximise), "logLikelihood"),
        1e-3);
  }

  static List<Call> saturated() {
    return List.of("ordinal", "ordinal probit", "categorical").stream()
        .map(options -> new Answers(options, UNITS).call())
        .flatMap(call -> IntStream.rangeClosed(0, Answers.LEVELS).mapToObj(c -> without(call, c)))
        .toList();
  }

  private static Call without(Call call, int category) {
    double[] y = call.doubles().get("y");
    return call.set(
        "y", Arrays.stream(y).map(v -> v == category ? (v + 1) % Answers.LEVELS : v).toArray());
  }

  /** Three answers in three categories, one of them empty, against the posterior on a grid. */
  @Test
  void drawsFromCountsHaveTheExactMeans() {
    Call call =
        Call.regression(1, new double[] {0, 2, 2}, new double[] {1, 1, 1})
            .with("family", "categorical")
            .with("options", Map.of("levels", 3))
            .with("linearPredictors", List.of(0, 1))
            .with("prior", Map.of("mean", List.of(0.5, -1), "variance", List.of(4, 1)))
            .run(2, 10_000, 200)
            .with("thin", 1);
    double[] sums = new double[3];
    for (int cell = 0; cell < 400 * 400; cell++) {
      int row = cell / 400;
      double a = (row - 200) * 0.06;
      double b = (cell % 400 - 200) * 0.06;
      double density =
          Math.exp(2 * b - (a - 0.5) * (a - 0.5) / 8 - (b + 1) * (b + 1) / 2)
              / Math.pow(1 + Math.exp(a) + Math.exp(b), 3);
      sums[0] += a * density;
      sums[1] += b * density;
      sums[2] += density;
    }
    double[][] draws = Call.draws(call.done(Mixanchor::sample));
    assertEquals(sums[0] / sums[2], Call.mean(draws[0]), 0.05);
    assertEquals(sums[1] / sums[2], Call.mean(draws[1]), 0.03);
  }

  @Test
  void latentClassesAreDrawnFromTheirCounts() {
    Call call = Answers.items(UNITS).anchored(new int[] {0}, new int[] {1}).run(1, DRAWS, 200);
    assertTrue(
        Call.report(call.done(Mixanchor::sample)).getAsJsonObject("plan").has("Gibbs sweep"));
  }

  @Test
  void aModelThatItLacksIsRefused() {
    Call call = new Answers("categorical", UNITS).call();
    assertEquals(
        "`linearPredictors` must give a column to each of this family's 3.",
        call.with("linearPredictors", null).ended(Mixanchor::maximise).error());
    assertEquals(
        "This `family` takes no `effects`.",
        new Answers("categorical intercept", UNITS).call().ended(Mixanchor::maximise).error());
    assertEquals(
        "`threshold` cannot be fixed.",
        new Answers("ordinal", UNITS)
            .call()
            .with("fixed", Map.of("threshold", 1))
            .ended(Mixanchor::maximise)
            .error());
  }
}
