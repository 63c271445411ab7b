package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models of several responses, through the facade. */
class ResponsesTest {
  private static final int UNITS = 100;
  private static final int[][] ANCHORS = {{0, 1}, {2, 3}};

  static List<Joint> joints() {
    return Joint.all(UNITS);
  }

  private static Call fitted(Call model) {
    Call anchored = model.anchored(ANCHORS).run(1, 100, 100).with("thin", 1);
    return model.set("draws", anchored.done(Mixanchor::sample).doubles("draws"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian own shared", "negbinomial intercept grouped zero concomitant"})
  void aListOfOneIsTheFlatRequest(String options) {
    assertArrayEquals(
        fitted(new Example(options, UNITS).call()).doubles().get("draws"),
        fitted(new Joint(List.of(options), UNITS).call()).doubles().get("draws"));
  }

  @Test
  void aUnitsDensityIsTheProductOverTheResponsesThatItHas() {
    Joint joint = new Joint(List.of("gaussian gaps", "poisson grouped gaps"), UNITS);
    // Each response's two lines, the weights, and sigma.
    double[] draw = {-1, 0.3, 0.5, -0.2, 1.6, 0.2, 2.9, -0.1, 0.35, 0.65, 1.7};
    Call call = joint.call().set("draws", draw);
    double[][] density = new double[UNITS][];
    Arrays.setAll(density, u -> new double[] {draw[8], draw[9]});
    for (int r = 0; r < 2; r++) {
      double[] y = call.doubles().get("y[" + r + "]");
      for (int i = 0; i < y.length; i++) {
        for (int j = 0; j < 2; j++) {
          double x = call.doubles().get("x[" + r + "]")[y.length + i];
          double eta = draw[4 * r + 2 * j] + draw[4 * r + 2 * j + 1] * x;
          density[call.ints().get("group[" + r + "]")[i]][j] *=
              r == 0
                  ? new NormalDistribution(null, eta, draw[10]).density(y[i])
                  : new PoissonDistribution(null, Math.exp(eta), 1e-12, 1).probability((int) y[i]);
        }
      }
    }
    assertArrayEquals(
        Arrays.stream(density).mapToDouble(each -> Math.log(each[0] + each[1])).toArray(),
        call.done(Mixanchor::logLikelihood).doubles("values"),
        1e-8);
  }

  @ParameterizedTest
  @MethodSource("joints")
  void everyMethodAnchorsTheTrueClasses(Joint joint) {
    for (String method : List.of("em", "cdw")) {
      Call model = joint.call().with("method", method).with("starts", 6);
      Job selection = model.done(Mixanchor::selectAnchors);
      double[] membership =
          model
              .set("draws", selection.doubles("mode"))
              .done(Mixanchor::membership)
              .doubles("membership");
      Example truth = joint.response(joint.options().size() - 1);
      long right =
          IntStream.range(0, UNITS)
              .filter(u -> membership[u + UNITS * truth.trueClass(u)] > 0.5)
              .count();
      assertTrue(right >= 97, method + " placed " + right);
    }
  }

  /** A unit's fitted values lie nearer its responses than the responses' mean does. */
  @ParameterizedTest
  @MethodSource("joints")
  void eachResponseIsPredictedFromAll(Joint joint) {
    Call call = fitted(joint.call());
    boolean known =
        call.ints().containsKey("group[" + (joint.options().size() - 1) + "]")
            || call.ints().containsKey("group[0]");
    Job replicates = call.with("type", "replicates").done(Mixanchor::predict);
    for (int r = 0; r < joint.options().size(); r++) {
      double[] trials = call.doubles().get("trials[" + r + "]");
      double[] y =
          Arrays.stream(call.doubles().get("y[" + r + "]"))
              .map(v -> trials == null ? v : v / trials[0])
              .toArray();
      assertEquals(100 * y.length, replicates.doubles("values[" + r + "]").length);
      Job job = call.with("response", r).with("interval", "prediction").done(Mixanchor::predict);
      double[] fitted = job.doubles("values");
      double[] limits = job.doubles("limits");
      double mean = Call.mean(y);
      double left =
          IntStream.range(0, y.length).mapToDouble(i -> Math.pow(y[i] - fitted[i], 2)).sum();
      double total = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum();
      assertTrue(left < (known ? 0.3 : 1.05) * total, "response " + r + " leaves " + left / total);
      long covered =
          IntStream.range(0, y.length)
              .filter(i -> limits[i] <= y[i] && y[i] <= limits[y.length + i])
              .count();
      assertTrue(covered > 0.8 * y.length, "response " + r + " covers " + covered);
    }
  }

  @Test
  void aReplicatesResponsesShareOneClass() {
    double[] draw = {-5, 0, 5, 0, -5, 0, 5, 0, 0.5, 0.5, 0.1, 0.1};
    Job job =
        new Joint(List.of("gaussian", "gaussian"), UNITS)
            .call()
            .set("draws", draw)
            .with("type", "replicates")
            .done(Mixanchor::predict);
    assertArrayEquals(job.doubles("values[0]"), job.doubles("values[1]"), 1);
    assertEquals(0, Call.mean(job.doubles("values[0]")), 2);
  }

  @Test
  void newUnitsMayLackAResponseAltogether() {
    double[] draw = {-1, 0.3, 1.5, -0.3, 9, 9, 9, 9, 0.4, 0.6, 0.5, 9};
    Call both = new Joint(List.of("gaussian", "gaussian own"), UNITS).call();
    assertArrayEquals(
        new Example("gaussian", UNITS)
            .call()
            .set("draws", new double[] {-1, 0.3, 1.5, -0.3, 0.4, 0.6, 0.5})
            .done(Mixanchor::membership)
            .doubles("membership"),
        both.unset("x[1]")
            .unset("y[1]")
            .set("draws", DoubleStream.concat(Arrays.stream(draw), DoubleStream.of(9)).toArray())
            .done(Mixanchor::membership)
            .doubles("membership"),
        1e-12);
  }

  @Test
  void copiesMultiplyTheLogLikelihood() {
    Call call =
        new Joint(List.of("gaussian gaps", "poisson grouped"), UNITS).call().with("starts", 6);
    double[] copies = new double[UNITS];
    Arrays.fill(copies, 3);
    assertEquals(
        3 * Call.reported(call.done(Mixanchor::maximise), "logLikelihood"),
        Call.reported(call.set("copies", copies).done(Mixanchor::maximise), "logLikelihood"),
        1e-4);
  }

  @Test
  void aVariantChangesOneResponse() {
    Call call = new Joint(List.of("gaussian gaps", "poisson"), UNITS).call().with("starts", 6);
    List<Object> wider = List.of(Map.of(), Map.of("family", "negbinomial", "columns", "x0"));
    Job job =
        call.with("variants", List.of(Map.of(), Map.of("responses", wider)))
            .done(Mixanchor::maximiseEach);
    assertEquals(
        Call.reported(call.done(Mixanchor::maximise), "logLikelihood"),
        job.doubles("logLikelihood")[0],
        1e-6);
    assertArrayEquals(new double[] {10, 9}, job.doubles("df"));
  }

  @Test
  void refusalsNameTheResponse() {
    Call call = new Joint(List.of("gaussian", "gaussian own gaps"), UNITS).call();
    Map<String, Call> faults =
        Map.of(
            "response `y0`: The response is constant", call.set("y[0]", new double[UNITS]),
            "needs `group[1]`", call.unset("group[1]"),
            "`y[2]` is of no response", call.set("y[2]", new double[UNITS]),
            "`y` is of no response", call.set("y", new double[UNITS]),
            "give `copies`", call.set("weights[0]", new double[UNITS]),
            "`family` must be in each", call.with("family", "poisson"),
            "`rate` is not a setting", call.with("prior", Map.of("rate", 1)));
    faults.forEach(
        (message, fault) -> {
          Job job = fault.ended(Mixanchor::maximise);
          assertEquals("invalid", job.status());
          assertTrue(job.error().contains(message), job.error());
        });
  }
}
