package org.mixanchor;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mixanchor.numeric.RandomStream;

/**
 * Data simulated from two well-separated lines.
 *
 * @param options a family, and any of: own, grouped, shared, concomitant, weights, offset
 */
public record Example(String options, int units) {
  static final double[][] LINES = {{-1, 0.3}, {1.5, -0.3}};
  static final double SHARED = 0.25;
  private static final double DEVIATION = 0.4;
  private static final double TRIALS = 25;

  /** Lifts the counts to where the two rates seldom overlap. */
  private static final double LOG_EXPOSURE = 2.5;

  /** Each family alone, with each option, and with all of them. */
  static List<Example> all(int units) {
    String each =
        ",grouped,shared,concomitant,weights,offset,shared concomitant weights offset,"
            + "grouped shared concomitant weights offset";
    return List.of("gaussian", "gaussian own", "poisson", "binomial").stream()
        .flatMap(family -> Arrays.stream(each.split(",", -1)).map(more -> family + " " + more))
        .map(options -> new Example(options.strip(), units))
        .toList();
  }

  boolean has(String option) {
    return options.contains(option);
  }

  int rows() {
    return has("grouped") ? 3 * units : units;
  }

  /** Row i belongs to unit i modulo the units, so a subject's rows are not adjacent. */
  int component(int row) {
    return row % units % 5 < 2 ? 0 : 1;
  }

  double intercept(int j) {
    return LINES[j][0] + (has("poisson") ? LOG_EXPOSURE : 0);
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
      if (has("gaussian")) {
        y[i] = eta + DEVIATION * random.nextGaussian();
      } else if (has("poisson")) {
        y[i] = counts.poisson(Math.exp(eta));
      } else {
        y[i] = counts.binomial(TRIALS, 1 / (1 + Math.exp(-eta)));
      }
    }
    Call call =
        has("shared") ? Call.regression(2, y, x, z).with("shared", 1) : Call.regression(2, y, x);
    call = call.with("family", options.split(" ", -1)[0]);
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
