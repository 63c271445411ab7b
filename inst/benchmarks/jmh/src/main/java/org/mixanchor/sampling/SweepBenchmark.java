package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Data;
import org.mixanchor.model.Family;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.model.Tally;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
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
  private final Shape shape = new Shape(Family.named("gaussian"), K, P, 0, false, 0);
  private final Parameters at = new Parameters(shape);
  private final int[] home = shape.identity();
  private final double[] logWeights = new double[K];
  private ScalarSweep scalar;
  private Allocation allocation;

  @Setup
  public void setUp() {
    Arrays.fill(logWeights, -Math.log(K));
    for (int j = 0; j < K; j++) {
      at.coefficients[j] = COEFFICIENTS[j].clone();
      at.precision[j] = PRECISION;
      at.mixing[j][0] = logWeights[j];
    }
    Data data = simulate();
    scalar = new ScalarSweep(data.x(), data.y(), K);
    Blocks blocks = Blocks.of(data, shape.family());
    Team team = new Team(1, new Progress());
    allocation =
        new Allocation(shape, blocks, Tally.array(shape, blocks, 1), new RandomStream(1), team);
  }

  @Benchmark
  public Sums vectorised() {
    return allocation.sweep(at, home);
  }

  @Benchmark
  public ScalarSweep scalar() {
    scalar.sweep(COEFFICIENTS, PRECISION, logWeights, random);
    return scalar;
  }

  private Data simulate() {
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
    return Data.of(x, y);
  }
}
