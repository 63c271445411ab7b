package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What several responses owe at the entry points that {@link ResponsesTest} leaves out. */
class ResponsesContractTest {
  private static final int UNITS = 100;
  private static final int DRAWS = 100;

  static List<Joint> joints() {
    return Joint.all(UNITS);
  }

  @ParameterizedTest
  @MethodSource("joints")
  void aFitServesEveryEntryPoint(Joint joint) {
    Call model = joint.call().with("starts", 6).run(1, DRAWS, 100).with("thin", 1);
    Job fit = model.anchored(new int[] {0, 1}, new int[] {2, 3}).done(Mixanchor::sample);
    Call fitted = model.set("draws", fit.doubles("draws"));
    Example truth = joint.response(joint.options().size() - 1);
    int[] classes = IntStream.range(0, UNITS).map(truth::trueClass).toArray();
    maximises(model);
    crossValidates(fitted);
    analysesLater(fitted, classes);
    drawsSubjects(joint, fitted);
    if (!model.settings().containsKey("concomitants")) {
      relabels(model.set("draws", withOddDrawsSwapped(fit)).with("ndraws", DRAWS), classes);
    }
  }

  private static void maximises(Call model) {
    Job best = model.done(Mixanchor::maximise);
    Job pointwise = model.set("draws", best.doubles("mode")).done(Mixanchor::logLikelihood);
    assertEquals(
        DoubleStream.of(pointwise.doubles("values")).sum(),
        Call.reported(best, "logLikelihood"),
        1e-6);
  }

  private static void crossValidates(Call fitted) {
    double[] table = fitted.done(Mixanchor::logLikelihood).doubles("values");
    double[] loo = fitted.with("type", "loo").ended(Mixanchor::logLikelihood).doubles("values");
    for (int u = 0; u < UNITS; u++) {
      double[] densities = DoubleStream.of(column(table, u)).map(Math::exp).toArray();
      assertEquals(Math.log(Call.mean(densities)), loo[u], 1e-9);
      assertTrue(loo[u + UNITS] < loo[u]);
    }
  }

  private static void analysesLater(Call fitted, int[] classes) {
    int[] all = IntStream.range(0, UNITS).toArray();
    Call later = fitted.set("units", all).set("observed", all);
    double[] means =
        later
            .set("outcome", IntStream.of(classes).mapToDouble(j -> 3 + j).toArray())
            .done(Mixanchor::distalOutcome)
            .doubles("draws");
    assertEquals(3, Call.mean(column(means, 0)), 0.05);
    assertEquals(4, Call.mean(column(means, 1)), 0.05);

    // The second class has the higher values of this predictor.
    double[] z = IntStream.of(all).mapToDouble(u -> classes[u] + 2 * Math.sin(u)).toArray();
    Job odds =
        later
            .set("predictors", z)
            .with("predictors", List.of("z"))
            .done(Mixanchor::classPredictors);
    assertEquals(0.5, Call.mean(column(odds.doubles("draws"), 1)), 0.25);
  }

  /** Draws given each subject's class and effects average to its fitted values. */
  private static void drawsSubjects(Joint joint, Call fitted) {
    for (int r = 0; r < joint.options().size(); r++) {
      if (joint.response(r).has("grouped")) {
        Call own = fitted.with("response", r);
        double[] expected = own.done(Mixanchor::predict).doubles("values");
        double[] draws = own.with("type", "ownMeans").done(Mixanchor::predict).doubles("values");
        for (int i = 0; i < expected.length; i++) {
          double[] row = column(draws, i);
          double range =
              DoubleStream.of(row).max().orElse(0) - DoubleStream.of(row).min().orElse(0);
          assertEquals(
              expected[i], Call.mean(row), range / 4 + 0.02 * (1 + expected[i] * expected[i]));
        }
      }
    }
  }

  /** The draws with the two components exchanged in every other one, by the layout alone. */
  private static double[] withOddDrawsSwapped(Job fit) {
    JsonObject layout = Call.report(fit).getAsJsonObject("layout");
    double[] draws = fit.doubles("draws");
    double[] swapped = draws.clone();
    for (int a = 0; a < draws.length / DRAWS; a++) {
      for (int b = 0; b < draws.length / DRAWS; b++) {
        for (int t = 1; t < DRAWS && areTwins(layout, a, b); t += 2) {
          swapped[a * DRAWS + t] = draws[b * DRAWS + t];
        }
      }
    }
    return swapped;
  }

  private static boolean areTwins(JsonObject layout, int a, int b) {
    int one = layout.getAsJsonArray("component").get(a).getAsInt();
    int other = layout.getAsJsonArray("component").get(b).getAsInt();
    return one * other == 0
        && one + other == 1
        && List.of("name", "response", "term", "secondTerm").stream()
            .map(layout::getAsJsonArray)
            .allMatch(field -> field.get(a).equals(field.get(b)));
  }

  private static void relabels(Call switching, int[] classes) {
    for (String method : List.of("STEPHENS", "ECR-ITERATIVE-1", "ECR-ITERATIVE-2")) {
      int[] order = switching.with("method", method).done(Mixanchor::relabel).ints("permutations");
      for (int t = 0; t < DRAWS; t++) {
        assertEquals((order[0] + t) % 2, order[t], method);
      }
      int[] clusters =
          switching.set("permutations", order).done(Mixanchor::bestClusters).ints("clusters");
      long wrong =
          IntStream.range(0, UNITS)
              .filter(u -> classes[u] < 2 && clusters[u] != (classes[u] + order[0]) % 2)
              .count();
      assertTrue(wrong <= 2, method + " misplaces " + wrong);
    }
  }

  private static double[] column(double[] table, int at) {
    return Arrays.copyOfRange(table, at * DRAWS, (at + 1) * DRAWS);
  }

  @Test
  void aResponseHasTheResidualsAndPriorThatItWouldHaveAlone() {
    Joint joint = new Joint(List.of("gaussian gaps", "poisson offset", "gaussian own"), UNITS);
    double[] residuals = joint.call().done(Mixanchor::influence).doubles("residual");
    for (int u = 0; u < UNITS; u++) {
      assertEquals(joint.has(0, u), Double.isFinite(residuals[u]));
    }
    for (int r = 1; r < 3; r++) {
      assertArrayEquals(
          joint.response(r).call().done(Mixanchor::influence).doubles("residual"),
          Arrays.copyOfRange(residuals, r * UNITS, (r + 1) * UNITS),
          1e-4);
    }
    // The count's first intercept. A normal response's prior widens with the rows of a unit.
    assertArrayEquals(
        priorQuartiles(joint.response(1).call(), 0), priorQuartiles(joint.call(), 4), 0.4);
  }

  private static double[] priorQuartiles(Call model, int column) {
    int count = 4000;
    double[] draws = model.with("ndraws", count).done(Mixanchor::samplePrior).doubles("draws");
    double[] sorted = Arrays.stream(draws, column * count, (column + 1) * count).sorted().toArray();
    return new double[] {sorted[count / 4], sorted[count / 2], sorted[3 * count / 4]};
  }

  @Test
  void theOrderOfTheResponsesChangesNoMaximum() {
    List<String> options = List.of("gaussian slopes grouped", "poisson intercept grouped");
    Call forward = new Joint(options, UNITS).call().with("starts", 6);
    Call backward = new Joint(List.of(options.get(1), options.get(0)), UNITS).call();
    assertEquals(
        Call.reported(forward.done(Mixanchor::maximise), "logLikelihood"),
        Call.reported(backward.with("starts", 6).done(Mixanchor::maximise), "logLikelihood"),
        1e-3);
  }

  @Test
  void eachSampleOfTheResponsesIsMaximisedByItself() {
    Call call = new Joint(List.of("gaussian gaps", "gaussian own"), UNITS).call().with("starts", 6);
    Call both = call.with("variants", List.of(Map.of()));
    int rows = 0;
    for (String name : List.of("y[0]", "y[1]")) {
      double[] y = call.doubles().get(name);
      DoubleStream doubled = DoubleStream.of(y).map(value -> 2 * value);
      both = both.set(name, DoubleStream.concat(DoubleStream.of(y), doubled).toArray());
      rows += y.length;
    }
    double plain = Call.reported(call.done(Mixanchor::maximise), "logLikelihood");
    assertArrayEquals(
        new double[] {plain, plain - rows * Math.log(2)},
        both.done(Mixanchor::maximiseEach).doubles("logLikelihood"),
        1e-4);
  }

  @Test
  void drawsAreTheSameOnAnyNumberOfThreads() {
    Call call =
        new Joint(List.of("gaussian gaps", "poisson gaps"), 2600)
            .call()
            .anchored(new int[] {0, 1}, new int[] {2, 3})
            .run(1, 50, 100)
            .with("thin", 1);
    assertArrayEquals(
        call.with("threads", 1).done(Mixanchor::sample).doubles("draws"),
        call.with("threads", 4).done(Mixanchor::sample).doubles("draws"));
  }
}
