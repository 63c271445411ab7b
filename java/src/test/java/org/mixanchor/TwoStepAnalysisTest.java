package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The facade's distal outcomes and predictors of class. R's tests hold them to glm(). */
class TwoStepAnalysisTest {
  private static final int UNITS = 200;
  private static final int DRAWS = 200;
  private static final Example EXAMPLE = new Example("gaussian grouped", UNITS);
  private static final Call CALL = call();

  private static Call call() {
    Call anchored = EXAMPLE.call().anchored(new int[] {0}, new int[] {2}).run(1, DRAWS, 100);
    int[] all = IntStream.range(0, UNITS).toArray();
    double[] z = IntStream.of(all).mapToDouble(Math::sin).toArray();
    return anchored
        .set("draws", anchored.done(Mixanchor::sample).doubles("draws"))
        .set("units", all)
        .set("observed", all)
        .set(
            "outcome",
            IntStream.of(all).mapToDouble(u -> 3 + EXAMPLE.component(u) + z[u]).toArray())
        .set("covariates", z)
        .with("covariates", List.of("z"))
        .set("predictors", z)
        .with("predictors", List.of("z"));
  }

  @Test
  void anOutcomeWithNoErrorGivesItsOwnCoefficients() {
    double[] draws = CALL.done(Mixanchor::distalOutcome).doubles("draws");
    double[] means = new double[draws.length / DRAWS];
    Arrays.setAll(means, c -> Call.mean(Arrays.copyOfRange(draws, c * DRAWS, (c + 1) * DRAWS)));
    assertArrayEquals(new double[] {3, 4, 3, 4, 1}, means, 0.03);
  }

  @Test
  void threadsChangeNothing() {
    for (Call.Entry entry :
        List.<Call.Entry>of(Mixanchor::distalOutcome, Mixanchor::classPredictors)) {
      Call call = CALL.with("link", "log");
      assertArrayEquals(
          call.with("threads", 1).done(entry).doubles("draws"),
          call.with("threads", 2).done(entry).doubles("draws"));
    }
  }

  @Test
  void badInputIsNamed() {
    Map.of(
            CALL.unset("units"), "`units`",
            CALL.set("units", new int[] {3, 2}), "`units`",
            CALL.set("observed", new int[] {UNITS}), "`observed`",
            CALL.set("outcome", new double[UNITS]), "`outcome`",
            CALL.with("link", "logit"), "`outcome`",
            CALL.with("link", "probit"), "`link`",
            CALL.with("byClass", 9), "`byClass`",
            CALL.set("covariates", new double[UNITS]), "`z`",
            CALL.set("predictors", new double[3]), "`predictors`")
        .forEach(
            (call, name) -> {
              Job job = call.ended(Mixanchor::distalOutcome);
              assertEquals("invalid", job.status());
              assertTrue(job.error().contains(name), job.error());
            });
  }
}
