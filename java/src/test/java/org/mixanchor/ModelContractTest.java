package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every family and option owes, at every entry point of the facade. */
class ModelContractTest {
  private static final int UNITS = 60;
  private static final int CHAINS = 2;
  private static final int DRAWS = 300;

  static List<Example> examples() {
    return Example.all(UNITS);
  }

  static List<Example> severalChunks() {
    return List.of(
        new Example("gaussian", 3200),
        new Example("gaussian own shared concomitant weights", 3200),
        new Example("poisson grouped offset", 1100));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aFitFindsTheLinesAndServesEveryEntryPoint(Example example) {
    Call model = example.call().with("starts", 6).run(CHAINS, DRAWS / CHAINS, 100);
    model = model.anchoredBy(model.with("m", 2).done(Mixanchor::selectAnchors));
    Job fit = model.done(Mixanchor::sample);
    findsTheLines(example, fit);
    assertArrayEquals(
        fit.doubles("rhat"),
        model.set("draws", fit.doubles("draws")).done(Mixanchor::convergence).doubles("rhat"));
    maximises(example, model);

    Call fitted = model.set("draws", fit.doubles("draws"));
    allocates(example, fitted);
    predicts(example, fitted);
    relabels(fitted.with("ndraws", DRAWS));
  }

  @ParameterizedTest
  @MethodSource("severalChunks")
  void drawsAreTheSameOnAnyNumberOfThreads(Example example) {
    // With fewer, each call would run on the same threads and the test could not fail.
    assertTrue(Runtime.getRuntime().availableProcessors() >= 4, "See argLine in pom.xml.");
    Call model = example.call().anchored(new int[] {0, 1}, new int[] {2, 3});
    for (int chains = 1; chains <= 2; chains++) {
      Call call = model.run(chains, 200, 300);
      double[] alone = call.with("threads", 1).done(Mixanchor::sample).doubles("draws");
      for (int threads : new int[] {2, 4}) {
        assertArrayEquals(
            alone, call.with("threads", threads).done(Mixanchor::sample).doubles("draws"));
      }
    }
  }

  private static void findsTheLines(Example example, Job fit) {
    double[][] draws = Call.draws(fit);
    double[] truth = {
      example.intercept(0),
      Example.LINES[0][1],
      example.intercept(1),
      Example.LINES[1][1],
      Example.SHARED
    };
    // Up to three copies of a row narrow the posterior and add nothing to the data.
    double deviations = example.has("weights") ? 4.5 * Math.sqrt(3) : 4.5;
    int coefficients = example.has("shared") ? 5 : 4;
    for (int c = 0; c < coefficients; c++) {
      double mean = Call.mean(draws[c]);
      double spread =
          Math.sqrt(Call.mean(Arrays.stream(draws[c]).map(v -> (v - mean) * (v - mean)).toArray()));
      assertTrue(spread < 0.2, "the spread of coefficient " + c + " is " + spread);
      assertEquals(truth[c], mean, deviations * spread, "coefficient " + c);
    }
    assertEquals(
        1,
        IntStream.range(0, example.classes()).mapToDouble(j -> draws[coefficients + j][0]).sum(),
        1e-9);
    assertTrue(Call.reported(fit, "alpha") > 0.99);
    assertTrue(Call.reported(fit, "gain") > Call.reported(fit, "neededGain"));
  }

  /** The maximum is found on the standard scale, and the pointwise values on the user's. */
  private static void maximises(Example example, Call model) {
    Job best = model.done(Mixanchor::maximise);
    double[] pointwise =
        model
            .with("nodes", best.doubles("nodes")[0])
            .set("draws", best.doubles("mode"))
            .done(Mixanchor::logLikelihood)
            .doubles("values");
    boolean copies = example.has("weights") && !example.has("grouped");
    double total =
        IntStream.range(0, UNITS)
            .mapToDouble(u -> pointwise[u] * (copies ? model.doubles().get("weights")[u] : 1))
            .sum();
    // On the two scales a grid of several effects lies at different angles.
    double error = 2 * Call.reported(best, "quadratureError");
    assertTrue(error < 0.02);
    assertEquals(total, Call.reported(best, "logLikelihood"), 1e-6 + error);
    assertTrue(Call.report(best).get("converged").getAsBoolean());
  }

  private static void allocates(Example example, Call fitted) {
    double[] membership = fitted.done(Mixanchor::membership).doubles("membership");
    double right = 0;
    for (int u = 0; u < UNITS; u++) {
      assertEquals(
          1,
          membership[u]
              + membership[u + UNITS]
              + (example.has("zero") ? membership[u + 2 * UNITS] : 0),
          1e-9);
      right += membership[u + UNITS * example.trueClass(u)] / UNITS;
    }
    assertTrue(right > 0.9, "the share rightly allocated is " + right);

    Call unseen = fitted.unset("y").unset("anchorUnits").unset("anchorComponents");
    double[] before = unseen.done(Mixanchor::membership).doubles("membership");
    assertEquals(0.4, Call.mean(Arrays.copyOf(before, UNITS)), 0.15);

    double[] table = fitted.done(Mixanchor::logLikelihood).doubles("values");
    assertEquals(DRAWS * UNITS, table.length);
    Job loo = fitted.with("type", "loo").ended(Mixanchor::logLikelihood);
    for (int u = 0; u < UNITS; u++) {
      double[] own = Arrays.copyOfRange(table, u * DRAWS, (u + 1) * DRAWS);
      double inSample = Math.log(Call.mean(Arrays.stream(own).map(Math::exp).toArray()));
      assertEquals(inSample, loo.doubles("values")[u], 1e-9);
      // Smoothing moves only the largest few importance ratios.
      double harmonic = -Math.log(Call.mean(Arrays.stream(own).map(v -> Math.exp(-v)).toArray()));
      assertEquals(harmonic, loo.doubles("values")[u + UNITS], 1e-3 + (inSample - harmonic) / 2);
    }
  }

  private static void predicts(Example example, Call fitted) {
    int n = example.rows();
    Call byRow = fitted.unset("group").unset("y");
    if (example.has("concomitant")) {
      double[] w = fitted.doubles().get("concomitant");
      byRow =
          byRow.set(
              "concomitant",
              IntStream.range(0, 2 * n)
                  .mapToDouble(at -> w[at % UNITS + at / n * UNITS])
                  .toArray());
    }
    List<Call> calls = List.of(byRow, byRow.with("component", 1));
    for (Call call : calls) {
      Job credible = call.with("interval", "credible").done(Mixanchor::predict);
      double[] limits = credible.doubles("limits");
      double[] wide =
          call.with("interval", "prediction").done(Mixanchor::predict).doubles("limits");
      double[] each = call.with("type", "draws").done(Mixanchor::predict).doubles("values");
      for (int i = 0; i < n; i++) {
        double mean = credible.doubles("values")[i];
        assertEquals(mean, Call.mean(Arrays.copyOfRange(each, i * DRAWS, (i + 1) * DRAWS)), 1e-8);
        assertTrue(limits[i] < mean && mean < limits[i + n]);
        // A class with under 5% of the weight can lift the mixture's mean, and not its quantile.
        boolean rareClass = call.equals(calls.get(0)) && example.has("concomitant");
        assertTrue(
            rareClass
                ? wide[i] < limits[i] || wide[i + n] > limits[i + n]
                : wide[i + n] - wide[i] > limits[i + n] - limits[i]);
      }
    }
    // Replicates have new random effects, so their mean is the marginal one.
    double expected =
        Call.mean(byRow.with("marginal", true).done(Mixanchor::predict).doubles("values"));
    double trials = fitted.doubles().getOrDefault("trials", new double[] {1})[0];
    double[] replicates =
        fitted.with("type", "replicates").done(Mixanchor::predict).doubles("values");
    double spread = Math.sqrt(Call.mean(Arrays.stream(replicates).map(v -> v * v).toArray()));
    assertEquals(trials * expected, Call.mean(replicates), 4.5 * spread / Math.sqrt(DRAWS * UNITS));
  }

  /** Anchored draws need no relabelling, whether they come as a fit or as arrays. */
  private static void relabels(Call fitted) {
    Job labels = fitted.done(Mixanchor::labels);
    Call arrays = fitted.unset("draws").set("p", labels.doubles("p")).set("z", labels.ints("z"));
    int[] identity = IntStream.range(0, 2 * DRAWS).map(at -> at / DRAWS).toArray();
    for (String method : List.of("STEPHENS", "ECR-ITERATIVE-1", "ECR-ITERATIVE-2")) {
      for (Call call : List.of(fitted, arrays)) {
        assertArrayEquals(
            identity, call.with("method", method).done(Mixanchor::relabel).ints("permutations"));
      }
    }
    Job terms = fitted.with("type", "logTerms").done(Mixanchor::labels);
    assertEquals(2 * UNITS, terms.doubles("logTerms").length);
  }
}
