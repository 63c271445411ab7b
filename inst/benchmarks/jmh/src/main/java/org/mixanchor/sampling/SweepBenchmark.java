package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.Rows;
import org.mixanchor.model.Accumulator;
import org.mixanchor.model.Model;
import org.mixanchor.model.Response;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseShape;
import org.mixanchor.request.FamilySettings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One allocation sweep on one thread, in nanoseconds a row, in the paper's setting D. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SweepBenchmark.N)
public class SweepBenchmark {
  static final int N = 100_000;

  private static final double[][] COEFFICIENTS = {
    {-3, 0.7, -1.6, 0.2}, {-2.5, 0.9, -1.6, -0.2}, {-2, 0.5, -1.6, 0}
  };
  private static final int K = COEFFICIENTS.length;
  private static final int P = COEFFICIENTS[0].length;
  private static final double PRECISION = 20;

  private final SplittableRandom random = new SplittableRandom(1);
  private final ResponseShape shape = new ResponseShape(P, 0, List.of(Dispersion.SIGMA), false);
  private final ComponentModel normal =
      ComponentModel.independentRows(FamilySettings.family("gaussian", "{}"));
  private final Model model = Model.of(K, List.of(new Response("", normal, shape)), 0);
  private final Layout layout = model.layout();
  private final Parameters at = new Parameters(layout);
  private final int[] labelling = layout.identity();
  private final double[] logWeights = new double[K];
  private ScalarSweep scalar;
  private Allocation allocation;

  @Setup
  public void setUp() {
    Arrays.fill(logWeights, -Math.log(K));
    for (int j = 0; j < K; j++) {
      at.responses[0].coefficients[j] = COEFFICIENTS[j].clone();
      at.responses[0].setDispersion(j, 0, Math.log(PRECISION));
      at.logits[j][0] = logWeights[j];
    }
    Rows data = simulate();
    scalar = new ScalarSweep(data.x(), data.y(), K);
    Blocks blocks = model.blocks(Data.of(data));
    Team team = new Team(1, new Progress());
    allocation =
        new Allocation(
            model, blocks, Accumulator.array(model, blocks, 1), new RandomStream(1), team);
  }

  @Benchmark
  public Statistics vectorised() {
    return allocation.sweep(at, labelling);
  }

  @Benchmark
  public ScalarSweep scalar() {
    scalar.sweep(COEFFICIENTS, PRECISION, logWeights, random);
    return scalar;
  }

  private Rows simulate() {
    double[][] x = new double[P][N];
    double[] y = new double[N];
    for (int i = 0; i < N; i++) {
      x[0][i] = 1;
      x[1][i] = random.nextGaussian();
      x[2][i] = 0.8 * x[1][i] + 0.6 * random.nextGaussian();
      x[3][i] = random.nextGaussian();
      double[] line = COEFFICIENTS[random.nextInt(K)];
      y[i] = random.nextGaussian() / Math.sqrt(PRECISION);
      for (int a = 0; a < P; a++) {
        y[i] += x[a][i] * line[a];
      }
    }
    return Rows.of(x, y, Grouping.byRow(N));
  }
}
