package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Times to an event, through the facade. */
public class EventsTest {
  private static final int UNITS = 60;
  private static final int DRAWS = 4000;

  /** Each hazard, with late entry and without, and with the options that meet it. */
  public static List<Call> calls() {
    Call weibull = censored().with("options", Map.of("reference", List.of(1.5)));
    Call piecewise =
        censored().with("family", "piecewise").with("options", Map.of("cuts", List.of(0.8, 1.6)));
    double[] x = weibull.doubles().get("x");
    double[] copies = IntStream.range(0, UNITS).mapToDouble(i -> 1 + i % 3).toArray();
    return List.of(
        weibull.unset("entry"),
        weibull.with("variance", "component").set("weights", copies),
        weibull.set("concomitant", x).with("concomitants", List.of("w0", "w1")).with("shared", 1),
        piecewise.unset("entry").with("variance", "component"),
        piecewise.set("offset", Arrays.copyOfRange(x, UNITS, 2 * UNITS)));
  }

  private static Call censored() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(UNITS, -1, 1).toArray();
    double[] entry = IntStream.range(0, UNITS).mapToDouble(i -> i % 4 * 0.3).toArray();
    double[] time = new double[UNITS];
    Arrays.setAll(time, i -> entry[i] + Math.min(2, -Math.log(random.nextDouble()) * (1 + i % 2)));
    double[] event = new double[UNITS];
    Arrays.setAll(event, i -> time[i] < entry[i] + 2 ? 1 : 0);
    return Call.regression(2, time, x)
        .with("family", "weibull")
        .set("event", event)
        .set("entry", entry);
  }

  /** Without entry their mean is the expected time, and with it each comes after its entry. */
  @ParameterizedTest
  @MethodSource("calls")
  void newTimesFollowTheHazard(Call call) {
    Call model = call.anchored(new int[] {0}, new int[] {1}).run(1, 20, 50).with("thin", 1);
    double[] mode = model.done(Mixanchor::sample).doubles("mode");
    Call fitted =
        call.set(
            "draws",
            IntStream.range(0, DRAWS * mode.length).mapToDouble(at -> mode[at / DRAWS]).toArray());
    Call replicating = fitted.with("type", "replicates");
    double[] times = replicating.unset("entry").done(Mixanchor::predict).doubles("values");
    double[] expected = fitted.unset("y").done(Mixanchor::predict).doubles("values");
    assertEquals(1, Call.mean(times) / Call.mean(expected), 0.02);
    double[] entry = call.doubles().getOrDefault("entry", new double[UNITS]);
    double[] late = replicating.done(Mixanchor::predict).doubles("values");
    // Those who enter late are the survivors of those who do not.
    double survivors = 0;
    for (int i = 0; i < UNITS; i++) {
      double start = entry[i];
      assertTrue(Arrays.stream(late, i * DRAWS, (i + 1) * DRAWS).allMatch(t -> t > start));
      survivors +=
          Arrays.stream(times, i * DRAWS, (i + 1) * DRAWS)
              .filter(t -> t > start)
              .average()
              .orElseThrow();
    }
    assertEquals(1, Call.mean(late) / (survivors / UNITS), 0.02);
  }

  @Test
  void impossibleTimesAreRefused() {
    Call call = censored();
    double[] twos = new double[UNITS];
    Arrays.fill(twos, 2);
    Map<String, Call> faults =
        Map.of(
            "is not 0 or 1", call.set("event", twos),
            "must be after its entry", call.set("entry", twos),
            "takes no `event`", call.with("family", "gaussian"),
            "has one time", call.set("group", IntStream.range(0, UNITS).map(i -> i / 2).toArray()),
            "`cuts`", call.with("family", "piecewise"));
    faults.forEach(
        (fault, bad) -> {
          String error = bad.ended(Mixanchor::maximise).error();
          assertTrue(error.contains(fault), error);
        });
  }
}
