package org.mixanchor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Answers in four categories, eight from each subject of two classes that lean opposite ways.
 *
 * @param options ordinal or categorical, and any of: probit, slope, shared, own, intercept,
 *     weights, and repeats, which leaves the predictor three values
 */
public record Answers(String options, int units) {
  static final int LEVELS = 4;
  private static final int VISITS = 8;

  public static List<Answers> all(int units) {
    return Stream.of(
            "ordinal",
            "ordinal probit slope own weights",
            "ordinal slope shared intercept",
            "ordinal probit intercept own",
            "categorical",
            "categorical weights",
            "categorical slope",
            "categorical slope repeats",
            "ordinal slope repeats weights",
            "categorical slope shared weights")
        .map(options -> new Answers(options, units))
        .toList();
  }

  boolean has(String option) {
    return Arrays.asList(options.split(" ", -1)).contains(option);
  }

  int rows() {
    return units * VISITS;
  }

  int component(int row) {
    return row % units % 5 < 2 ? 0 : 1;
  }

  public Call call() {
    SplittableRandom random = new SplittableRandom(1);
    int n = rows();
    double[] ones = IntStream.range(0, n).mapToDouble(i -> 1).toArray();
    double[] x = random.doubles(n, -1, 1).toArray();
    if (has("repeats")) {
      Arrays.setAll(x, i -> Math.rint(x[i]));
    }
    double[] y = new double[n];
    Arrays.setAll(
        y,
        i -> {
          double latent = 0.7 + 1.6 * component(i) + 0.4 * x[i] + random.nextGaussian();
          return Math.max(0, Math.min(LEVELS - 1, Math.rint(latent)));
        });
    // The intercepts of every linear predictor, and then the slopes.
    int predictors = has("categorical") ? LEVELS - 1 : 1;
    int[] columns = IntStream.range(0, predictors * (has("slope") ? 2 : 1)).toArray();
    Call call =
        Call.regression(2, y)
            .set(
                "x",
                Arrays.stream(columns)
                    .boxed()
                    .flatMapToDouble(a -> Arrays.stream(a < predictors ? ones : x))
                    .toArray())
            .with("columns", Arrays.stream(columns).mapToObj(a -> "x" + a).toList())
            .with("linearPredictors", Arrays.stream(columns).map(a -> a % predictors).toArray())
            .with("family", options.split(" ", -1)[0])
            .with("options", familyOptions("levels", LEVELS))
            .with("shared", has("shared") ? predictors : 0)
            .with("variance", has("own") ? "component" : "common")
            .set("group", IntStream.range(0, n).map(i -> i % units).toArray());
    if (has("weights")) {
      call = call.set("weights", random.ints(n, 1, 3).asDoubleStream().toArray());
    }
    return has("intercept") ? call.set("effects", ones).with("effects", List.of("z")) : call;
  }

  /** Three items of one answer a unit, of which the last is missing for a fifth of the units. */
  public static Call items(int units) {
    SplittableRandom random = new SplittableRandom(1);
    Call call = Call.empty().with("k", 2).with("seed", 1);
    List<Map<String, Object>> responses = new ArrayList<>();
    for (int r = 0; r < 3; r++) {
      int levels = 2 + r % 2;
      boolean gaps = r == 2;
      int[] given = IntStream.range(0, units).filter(u -> !gaps || u % 5 != 4).toArray();
      int[] later = IntStream.range(0, levels - 1).toArray();
      double[] ones = new double[given.length * later.length];
      Arrays.fill(ones, 1);
      call =
          call.set("x[" + r + "]", ones)
              .set("y[" + r + "]", random.ints(given.length, 0, levels).asDoubleStream().toArray())
              .set("group[" + r + "]", given);
      responses.add(
          Map.of(
              "family",
              "categorical",
              "options",
              Map.of("levels", levels),
              "columns",
              Arrays.stream(later).mapToObj(l -> "x" + l).toList(),
              "linearPredictors",
              later));
    }
    return call.with("responses", responses);
  }

  /** With one more. */
  Map<String, Object> familyOptions(String key, int value) {
    Map<String, Object> all = new HashMap<>(Map.of("levels", LEVELS));
    all.put(key, value);
    if (has("probit")) {
      all.put("link", "probit");
    }
    return all;
  }

  @Override
  public String toString() {
    return options;
  }
}
