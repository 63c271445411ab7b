package org.mixanchor;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.numeric.RandomStream;

/**
 * Data simulated from two well-separated lines.
 *
 * @param options a family, and any of: own, grouped, shared, concomitant, weights, offset, zero,
 *     limits
 */
public record Example(String options, int units) {
  static final double[][] LINES = {{-1, 0.3}, {1.5, -0.3}};
  static final double SHARED = 0.25;
  private static final double DEVIATION = 0.4;
  private static final double TRIALS = 25;
  private static final double SHAPE = 20;
  private static final double LOWER = -1.7;
  private static final double UPPER = 2.3;

  /** Lifts the counts to where the two rates seldom overlap. */
  private static final double LOG_EXPOSURE = 2.5;

  /** Each family alone, with each option, and with all of them. */
  public static List<Example> all(int units) {
    String each =
        ",grouped,shared,concomitant,weights,offset,shared concomitant weights offset,"
            + "grouped shared concomitant weights offset,zero,zero grouped concomitant weights";
    return Stream.of(
            "gaussian",
            "gaussian own",
            "gaussian limits",
            "student",
            "student own limits",
            "poisson",
            "binomial",
            "negbinomial own",
            "Gamma own")
        .flatMap(family -> Arrays.stream(each.split(",", -1)).map(more -> family + " " + more))
        .map(options -> new Example(options.strip(), units))
        .toList();
  }

  boolean has(String option) {
    return Arrays.asList(options.split(" ", -1)).contains(option);
  }

  int rows() {
    return has("grouped") ? 3 * units : units;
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
          case "student" ->
              eta + DEVIATION * random.nextGaussian() / Math.sqrt(counts.gamma(4) / 3);
          case "poisson" -> counts.poisson(Math.exp(eta));
          case "negbinomial" -> counts.poisson(Math.exp(eta) * counts.gamma(SHAPE) / SHAPE);
          case "Gamma" -> Math.exp(eta) * counts.gamma(SHAPE) / SHAPE;
          default -> counts.binomial(TRIALS, 1 / (1 + Math.exp(-eta)));
        };
    return has("limits") ? Math.max(LOWER, Math.min(UPPER, y)) : y;
  }

  public Call call() {
    SplittableRandom random = new SplittableRandom(options.hashCode());
    RandomStream counts = new RandomStream(1);
    int n = rows();
    double[] x = random.doubles(n, -1.5, 1.5).toArray();
    double[] z = random.doubles(n, -1.5, 1.5).toArray();
    double[] offset = random.doubles(n, -0.5, 0.5).toArray();
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      double eta = intercept(component(i)) + LINES[component(i)][1] * x[i];
      eta += (has("shared") ? SHARED * z[i] : 0) + (has("offset") ? offset[i] : 0);
      y[i] = trueClass(i) == 2 ? 0 : respond(eta, random, counts);
    }
    Call call =
        has("shared") ? Call.regression(2, y, x, z).with("shared", 1) : Call.regression(2, y, x);
    call = call.with("family", options.split(" ", -1)[0]);
    if (has("zero")) {
      call = call.with("zeroInflated", true);
    }
    if (has("limits")) {
      call = call.with("lower", LOWER).with("upper", UPPER);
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
    if (has("concomitant")) {
      double[] w = new double[2 * units];
      Arrays.setAll(w, at -> at < units ? 1 : component(at) + random.nextGaussian());
      call = call.set("concomitant", w).with("concomitants", List.of("w0", "w1"));
    }
    return call;
  }

  @Override
  public String toString() {
    return options;
  }
}
