package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Models;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.Rows;
import org.mixanchor.model.Accumulator;
import org.mixanchor.model.Model;
import org.mixanchor.model.Response;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/** The vectorised sweep against the scalar one, over several blocks and chunks. */
class AllocationTest {
  private static final int N = 3333;
  private static final int K = 3;
  private static final int SWEEPS = 1200;
  private static final double[] LOG_WEIGHTS = {Math.log(0.2), Math.log(0.5), Math.log(0.3)};

  private final SplittableRandom random = new SplittableRandom(1);

  /** Few columns and many take different routes to their sums. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void sumsHaveTheScalarSweepsDistribution(int p) {
    Rows data = data(p);
    Parameters at = parameters(p, 2);
    ScalarSweep scalar = new ScalarSweep(data.x(), data.y(), K);
    Allocation allocation = allocation(data);
    double[][] plain = new double[SWEEPS][];
    double[][] fast = new double[SWEEPS][];
    for (int t = 0; t < SWEEPS; t++) {
      scalar.sweep(at.responses[0].coefficients, 2, LOG_WEIGHTS, random);
      plain[t] = flatten(scalar);
      // A fresh start keeps the replicates independent; up to two antithetic sweeps follow it.
      allocation.forget();
      for (int earlier = 0; earlier < t % 3; earlier++) {
        allocation.sweep(at, at.layout.identity());
      }
      fast[t] = flatten(allocation.sweep(at, at.layout.identity()));
    }
    for (int c = 0; c < plain[0].length; c++) {
      int column = c;
      Moments oracle = new Moments(1);
      Moments found = new Moments(1);
      for (int t = 0; t < SWEEPS; t++) {
        oracle.add(1, new double[] {plain[t][column]}, new double[1]);
        found.add(1, new double[] {fast[t][column]}, new double[1]);
      }
      assertEquals(oracle.mean(0), found.mean(0), 4.5 * Math.sqrt(2 * oracle.variance(0) / SWEEPS));
      assertEquals(1, found.variance(0) / oracle.variance(0), 4.5 * Math.sqrt(4.0 / SWEEPS));
    }
  }

  /** At a huge precision the allocation is certain, so both sweeps must give the same sums. */
  @Test
  void incrementalSumsEqualRecountedOnes() {
    Rows data = data(4);
    Allocation allocation = allocation(data);
    ScalarSweep scalar = new ScalarSweep(data.x(), data.y(), K);
    for (int t = 0; t < 300; t++) {
      Parameters at = parameters(4, 1e14);
      allocation.forget();
      scalar.sweep(at.responses[0].coefficients, 1e14, LOG_WEIGHTS, random);
      assertArrayEquals(flatten(scalar), flatten(allocation.sweep(at, at.layout.identity())), 1e-8);
    }
  }

  /** Frequencies of one change nothing, but make every sweep count afresh. */
  @Test
  void incrementalSumsFollowResponsesThatUnitsLack() {
    Response response = Models.of("gaussian", K, 2, false).response(0);
    Model model = Model.of(K, List.of(response, response), 0);
    Rows whole = data(2);
    Rows other = data(2);
    Grouping uneven = Grouping.byUnit(random.ints(N, 0, N).toArray(), N);
    Data data = Data.of(Rows.of(other.x(), other.y(), uneven), whole);
    Allocation incremental = allocation(model, data);
    Allocation recounted =
        allocation(
            model,
            new Data(data.responses(), data.copies(), false, data.allZero(), data.concomitant()));
    for (int t = 0; t < 20; t++) {
      Parameters at = new Parameters(model.layout());
      for (ResponseParameters own : at.responses) {
        Arrays.setAll(own.coefficients, j -> random.doubles(2, -0.6, 0.6).toArray());
        own.setDispersion(0, 0, Math.log(1e14));
      }
      incremental.forget();
      assertArrayEquals(
          flatten(recounted.sweep(at, at.layout.identity())),
          flatten(incremental.sweep(at, at.layout.identity())),
          1e-8);
    }
  }

  private Rows data(int p) {
    double[][] x = new double[p][];
    Arrays.setAll(x, c -> random.doubles(N, -1, 2).toArray());
    return Rows.of(x, random.doubles(N, -2, 2).toArray(), Grouping.byRow(N));
  }

  private Parameters parameters(int p, double precision) {
    Parameters at = new Parameters(Models.of("gaussian", K, p, false).layout());
    for (int j = 0; j < K; j++) {
      at.responses[0].coefficients[j] = random.doubles(p, -0.6, 0.6).toArray();
      at.logits[j][0] = LOG_WEIGHTS[j];
      at.responses[0].setDispersion(j, 0, Math.log(precision));
    }
    return at;
  }

  private static Allocation allocation(Rows data) {
    return allocation(Models.of("gaussian", K, data.x().length, false), Data.of(data));
  }

  private static Allocation allocation(Model model, Data data) {
    Blocks blocks = model.blocks(data);
    assertTrue(blocks.size() > blocks.chunks() && blocks.chunks() > 1);
    Team team = new Team(1, new Progress());
    return new Allocation(
        model, blocks, Accumulator.array(model, blocks, 1), new RandomStream(1), team);
  }

  private static double[] flatten(ScalarSweep sums) {
    DoubleStream.Builder out = DoubleStream.builder();
    for (int j = 0; j < K; j++) {
      append(out.add(sums.counts[j]).add(sums.counts[j]).add(sums.yy[j]), sums.xx[j], sums.xy[j]);
    }
    return out.build().toArray();
  }

  private static double[] flatten(Statistics sums) {
    DoubleStream.Builder out = DoubleStream.builder();
    for (int j = 0; j < K; j++) {
      for (ComponentStatistics[] response : sums.responses) {
        Quadratic form = response[j].coefficients;
        out.add(sums.units[j]).add(response[j].rows).add(form.constant);
        append(out, form.curvature, form.linear);
      }
    }
    return out.build().toArray();
  }

  private static void append(DoubleStream.Builder out, double[][] xx, double[] xy) {
    for (int a = 0; a < xy.length; a++) {
      Arrays.stream(xx[a], 0, a + 1).forEach(out);
      out.add(xy[a]);
    }
  }
}
