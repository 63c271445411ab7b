package org.mixanchor.model;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for each row of one pass of the log likelihood, in each family. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class LikelihoodBenchmark {
  private static final int ROWS = 20_000;

  @Param({"gaussian", "poisson", "binomial", "student", "negbinomial", "Gamma", "concomitants"})
  public String model;

  private Blocks blocks;
  private Densities densities;
  private Parameters at;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[4 * ROWS];
    Arrays.setAll(x, i -> i < ROWS ? 1 : random.nextGaussian());
    boolean logits = model.equals("concomitants");
    String settings =
        "{k: 3, columns: [a, b, c, d], family: "
            + (logits ? "gaussian, concomitants: [a, b, c]" : model)
            + "}";
    Map<String, double[]> arrays =
        Map.of(
            "x", x,
            "y", random.ints(ROWS, 1, 20).asDoubleStream().toArray(),
            "trials", random.ints(ROWS, 20, 30).asDoubleStream().toArray(),
            "concomitant", Arrays.copyOf(x, logits ? 3 * ROWS : 0));
    Request.run(
        request -> keep(request.problem()), settings, new Inputs(arrays, Map.of()), new Progress());
  }

  private Outputs keep(Problem problem) {
    blocks = problem.blocks(Anchors.none());
    densities = new Densities(problem.model(), blocks.capacity());
    at = problem.pooled();
    for (int j = 0; j < at.responses[0].coefficients.length; j++) {
      at.responses[0].coefficients[j][0] += 0.5 * (j - 1);
    }
    return new Outputs();
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double pass() {
    double total = 0;
    for (int b = 0; b < blocks.size(); b++) {
      total += densities.logLikelihoodAlone(blocks.get(b), at);
    }
    return total;
  }
}
