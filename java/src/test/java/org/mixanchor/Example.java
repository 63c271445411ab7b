package org.mixanchor;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.numeric.RandomStream;

/**
 * Data simulated from two well-separated lines.
 *
 * @param options a family, and any of: own, grouped, shared, concomitant, weights, offset, zero,
 *     limits, terms; and for grouped rows intercept, slope or slopes, with proportional, free or
 *     apart, and ar1 or brownian
 */
public record Example(String options, int units) {
  static final double[][] LINES = {{-1, 0.3}, {1.5, -0.3}};
  static final double SHARED = 0.25;
  private static final double DEVIATION = 0.4;
  private static final double EFFECT_DEVIATION = 0.15;
  private static final double TRIALS = 25;
  private static final double SHAPE = 20;
  private static final double LOWER = -1.7;
  private static final double UPPER = 2.3;
  private static final List<Double> KNOTS = List.of(-2.0, -1.0, 0.3, 1.5, 3.0);

  /** Lifts the counts to where the two rates seldom overlap. */
  private static final double LOG_EXPOSURE = 2.5;

  /** Each family alone, with each option, and with all of them. */
  public static List<Example> all(int units) {
    String each =
        ",grouped,shared,concomitant,weights,offset,shared concomitant weights offset,"
            + "grouped shared concomitant weights offset,zero,zero grouped concomitant weights";
    Stream<String> independent =
        Stream.of(
                "gaussian",
                "gaussian own",
                "gaussian limits",
                "student",
                "student own limits",
                "poisson",
                "binomial",
                "negbinomial own",
                "Gamma own")
            .flatMap(family -> Arrays.stream(each.split(",", -1)).map(more -> family + " " + more));
    Stream<String> withEffects =
        Stream.of(
                "gaussian slopes",
                "gaussian slopes own free shared offset",
                "gaussian slopes proportional weights",
                "gaussian slopes apart zero concomitant",
                "gaussian intercept limits",
                "student intercept own",
                "poisson intercept free offset",
                "binomial intercept shared weights",
                "negbinomial intercept zero concomitant",
                "beta own shared zero",
                "beta intercept concomitant",
                "lognormal own offset zero",
                "lognormal slopes shared weights",
                "poisson slope offset weights",
                "student slope limits free",
                "gaussian ar1",
                "gaussian ar1 slopes own shared offset",
                "gaussian brownian slope proportional zero",
                "transformed ar1 intercept",
                "Gamma intercept own proportional zero")
            .map(options -> options + " grouped");
    Stream<String> transformed =
        Stream.of(
                "weights", "grouped own shared zero", "grouped slopes proportional shared weights")
            .map(options -> "transformed " + options);
    return Stream.of(independent, withEffects, transformed)
        .flatMap(some -> some)
        .map(options -> new Example(options.strip(), units))
        .toList();
  }

  boolean has(String option) {
    return Arrays.asList(options.split(" ", -1)).contains(option);
  }

  int rows() {
    return units * (has("slopes") || has("slope") || has("ar1") ? 6 : has("grouped") ? 3 : 1);
  }

  /** Row i belongs to unit i modulo the units, so a subject's rows are not adjacent. */
  int component(int row) {
    return row % units % 5 < 2 ? 0 : 1;
  }

  /** The class of structural zeros, 2, takes one unit in ten from the second component. */
  int trueClass(int row) {
    return has("zero") && row % units % 10 == 9 ? 2 : component(row);
  }

  int classes() {
    return has("zero") ? 3 : 2;
  }

  double intercept(int j) {
    return LINES[j][0] + (has("poisson") || has("negbinomial") ? LOG_EXPOSURE : 0);
  }

  private double respond(double eta, SplittableRandom random, RandomStream counts) {
    double y =
        switch (options.split(" ", -1)[0]) {
          case "gaussian" -> eta + DEVIATION * random.nextGaussian();
          case "lognormal" -> Math.exp(eta + DEVIATION * random.nextGaussian());
          case "transformed" -> bent(eta + DEVIATION * random.nextGaussian());
          case "student" ->
              eta + DEVIATION * random.nextGaussian() / Math.sqrt(counts.gamma(4) / 3);
          case "poisson" -> counts.poisson(Math.exp(eta));
          case "negbinomial" -> counts.poisson(Math.exp(eta) * counts.gamma(SHAPE) / SHAPE);
          case "beta" -> {
            double successes = counts.gamma(2 * SHAPE / (1 + Math.exp(-eta)));
            yield successes / (successes + counts.gamma(2 * SHAPE / (1 + Math.exp(eta))));
          }
          case "Gamma" -> Math.exp(eta) * counts.gamma(SHAPE) / SHAPE;
          default -> counts.binomial(TRIALS, 1 / (1 + Math.exp(-eta)));
        };
    return has("limits") ? Math.max(LOWER, Math.min(UPPER, y)) : y;
  }

  /** It leaves the second and fourth knots where they are, as the estimated inverse does. */
  private static double bent(double normal) {
    return normal + 0.1 * (normal - KNOTS.get(1)) * (normal - KNOTS.get(3));
  }

  public Call call() {
    SplittableRandom random = new SplittableRandom(options.hashCode());
    RandomStream counts = new RandomStream(1);
    int n = rows();
    double[] x = random.doubles(n, -1.5, 1.5).toArray();
    double[] z = random.doubles(n, -1.5, 1.5).toArray();
    double[] offset = random.doubles(n, -0.5, 0.5).toArray();
    double[] y = new double[n];
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double[][] effects =
        Arrays.copyOf(
            new double[][] {ones, x, z},
            has("slopes") ? 3 : has("slope") ? 2 : has("intercept") ? 1 : 0);
    for (int i = 0; i < n; i++) {
      double eta = intercept(component(i)) + LINES[component(i)][1] * x[i];
      eta += (has("shared") ? SHARED * z[i] : 0) + (has("offset") ? offset[i] : 0);
      for (int a = 0; a < effects.length; a++) {
        eta += EFFECT_DEVIATION * new RandomStream(i % units).child(a).normal() * effects[a][i];
      }
      y[i] = trueClass(i) == 2 ? 0 : respond(eta, random, counts);
    }
    Call call =
        has("shared") ? Call.regression(2, y, x, z).with("shared", 1) : Call.regression(2, y, x);
    call = call.with("family", options.split(" ", -1)[0]);
    if (has("zero")) {
      call = call.with("zeroInflated", true);
    }
    if (has("terms")) {
      call = call.with("componentTerms", new int[][] {{0}, {1}});
    }
    if (has("limits")) {
      call = call.with("lower", LOWER).with("upper", UPPER);
    }
    if (has("transformed")) {
      call = call.with("options", Map.of("knots", KNOTS));
    }
    if (has("own")) {
      call = call.with("variance", "component");
    }
    if (has("binomial")) {
      call = call.set("trials", Arrays.stream(y).map(unused -> TRIALS).toArray());
    }
    if (has("offset")) {
      call = call.set("offset", offset);
    }
    if (has("weights")) {
      call = call.set("weights", random.ints(n, 1, 4).asDoubleStream().toArray());
    }
    if (has("grouped")) {
      call = call.set("group", IntStream.range(0, n).map(i -> i % units).toArray());
    }
    if (has("ar1") || has("brownian")) {
      // Uneven, unsorted and tied.
      double[] times = random.ints(n, 0, 9).mapToDouble(at -> at * at / 16.0).toArray();
      call = call.set("time", times).with("serial", has("ar1") ? "ar1" : "brownian");
      call = call.with("timeScale", 2);
    }
    if (has("concomitant")) {
      double[] w = new double[2 * units];
      Arrays.setAll(w, at -> at < units ? 1 : component(at) + random.nextGaussian());
      call = call.set("concomitant", w).with("concomitants", List.of("w0", "w1"));
    }
    return effects.length == 0 ? call : withEffects(call, effects);
  }

  private Call withEffects(Call plain, double[][] effects) {
    Call call =
        plain
            .set("effects", Arrays.stream(effects).flatMapToDouble(Arrays::stream).toArray())
            .with("effects", List.of("z0", "z1", "z2").subList(0, effects.length))
            .with(
                "covariance",
                has("free") ? "component" : has("proportional") ? "proportional" : "common");
    return has("apart") ? call.with("blocks", List.of(2, 1)) : call;
  }

  @Override
  public String toString() {
    return options;
  }
}
