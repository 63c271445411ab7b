package org.mixanchor.approximation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Models;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;

class ApproximationTest {
  private final RandomStream random = new RandomStream(1);

  /** Three components of 210 coefficients are too many for a dense metric. */
  @ParameterizedTest
  @ValueSource(ints = {3, 210})
  void aMetricIsTheMatrixThatItWasGiven(int p) {
    Layout layout = layout(p);
    double[][] precision = precision(layout);
    int[] edges = Metric.edges(precision);
    assertEquals(p == 3 ? 2 : 5, edges.length);
    Metric metric = Metric.of(precision).orElseThrow();
    double[] x = normals(layout.dimension());
    double[] expected = new double[x.length];
    for (int a = 0; a < x.length; a++) {
      for (int b = a + 1 - precision[a].length, at = 0; b <= a; b++, at++) {
        expected[a] += precision[a][at] * x[b];
        expected[b] += b < a ? precision[a][at] * x[a] : 0;
      }
    }
    double[] z = x.clone();
    metric.multiplyUpper(z);
    double[] found = new double[x.length];
    metric.addLower(z, 1, found);
    assertArrayEquals(expected, found, 1e-9);
    metric.solveLower(found);
    metric.solveUpper(found);
    assertArrayEquals(x, found, 1e-9);
  }

  @Test
  void theGradientMatchesFiniteDifferences() {
    Layout layout = layout(2);
    Approximation mixture =
        new Approximation(List.of(term(layout, 3), term(layout, 20)), new double[] {1, 2});
    double[] at = mixture.mean();
    double[] residual = mixture.residualGradient(mixture.at(at), new double[at.length]);
    for (int a = 0; a < at.length; a++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[a] += 1e-5;
      below[a] -= 1e-5;
      double slope = (mixture.at(above).logDensity() - mixture.at(below).logDensity()) / 2e-5;
      assertEquals(slope, -residual[a], 1e-3);
    }
  }

  /** Fitted to another's draws, the ratio of the two densities must vary far less. */
  @ParameterizedTest
  @ValueSource(ints = {3, 210})
  void aFitFindsANormal(int p) {
    Layout layout = layout(p);
    Approximation truth = new Approximation(List.of(term(layout, 1e6)), new double[] {1});
    Approximation start = new Approximation(List.of(term(layout, 1e6)), new double[] {1});
    List<ScoredDraw> draws = Stream.generate(() -> draw(truth)).limit(1500).toList();
    Approximation fitted = MixtureFit.improve(start, draws, 3, 1, new Team(1, new Progress()));
    double before = spread(truth, start);
    double after = spread(truth, fitted);
    assertTrue(after < before / 10, "from " + before + " to " + after);
  }

  private double spread(Approximation truth, Approximation fitted) {
    double[] ratios =
        Stream.generate(() -> draw(truth).vector())
            .limit(100)
            .mapToDouble(at -> truth.at(at).logDensity() - fitted.at(at).logDensity())
            .toArray();
    Kernels.shift(-Kernels.sum(ratios, 100) / 100, ratios, 100);
    return Math.sqrt(Kernels.dot(ratios, ratios, 100) / 99);
  }

  private ScoredDraw draw(Approximation normal) {
    double[] at = normal.term(0).restore(normals(normal.dimension()));
    double[] gradient = normal.residualGradient(normal.at(at), new double[at.length]);
    Kernels.scale(gradient, -1, gradient, at.length);
    return new ScoredDraw(at, gradient);
  }

  private static Layout layout(int p) {
    return Models.of("gaussian", 3, p, false).layout();
  }

  private ProductT term(Layout layout, double degrees) {
    Metric metric = Metric.of(precision(layout)).orElseThrow();
    return ProductT.of(layout, normals(layout.dimension()), metric, degrees);
  }

  private double[][] precision(Layout layout) {
    double[][] precision = Metric.triangle(layout);
    for (double[] row : precision) {
      row[row.length - 1] = 1;
    }
    for (int rank = 0; rank < 3; rank++) {
      Metric.addProducts(normals(precision.length), 3.0 / precision.length, precision);
    }
    return precision;
  }

  private double[] normals(int size) {
    double[] values = new double[size];
    Arrays.setAll(values, a -> random.normal());
    return values;
  }
}
