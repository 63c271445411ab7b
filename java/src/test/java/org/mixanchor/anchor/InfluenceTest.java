package org.mixanchor.anchor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixanchor.Models;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.Rows;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.prior.PriorChoice;

/** The factored case-deletion weights against the dense units × units matrix. */
class InfluenceTest {
  private static final int ROWS = 60;

  private final Team team = new Team(1, new Progress());

  /** Counts, and many columns, keep only the leading directions, and so are only close. */
  @ParameterizedTest
  @CsvSource({
    "gaussian, 2, 60, false, 1e-8",
    "gaussian, 2, 60, true, 1e-8",
    "gaussian, 4, 60, true, 1e-8",
    "gaussian, 3, 20, false, 1e-8",
    "poisson, 2, 60, false, 1e-6",
    "poisson, 2, 20, true, 1e-6",
    "gaussian, 9, 60, false, 1e-2"
  })
  void distancesAndComponentsAreTheDenseMatrixs(
      String family, int columns, int units, boolean correlation, double tolerance) {
    Problem single = problem(family, columns, units);
    Parameters[] draws = Influence.draws(single, new RandomStream(1), team);
    Influence found = Influence.of(single, draws, correlation, new RandomStream(2), team);
    Covariance covariance = new Covariance(logWeights(single, draws));
    RealMatrix dense =
        correlation
            ? new PearsonsCorrelation(covariance).getCorrelationMatrix()
            : covariance.getCovarianceMatrix();
    SingularValueDecomposition eigen = new SingularValueDecomposition(dense);
    double largest = eigen.getSingularValues()[0];

    double[][] points = found.points();
    for (int u = 0; u < units; u++) {
      for (int v = 0; v < u; v++) {
        double squares = 0;
        for (double[] coordinate : points) {
          squares += Math.pow(coordinate[u] - coordinate[v], 2);
        }
        double distance = dense.getRowVector(u).getDistance(dense.getRowVector(v));
        assertEquals(distance, Math.sqrt(squares), tolerance * largest);
      }
      double variance = covariance.getCovarianceMatrix().getEntry(u, u);
      assertEquals(variance, found.variance()[u], tolerance * largest);
    }
    for (int d = 0; d < 3; d++) {
      double value = eigen.getSingularValues()[d];
      assertEquals(value, found.eigenvalues()[d], tolerance * largest);
      double along = 0;
      for (int u = 0; u < units; u++) {
        along += eigen.getU().getEntry(u, d) * found.scores()[d][u];
      }
      assertEquals(1, Math.abs(along) / Math.sqrt(value), tolerance);
    }
  }

  /** Draws × units, up to a constant for each unit. */
  private static double[][] logWeights(Problem single, Parameters[] draws) {
    Rows data = single.data().response(0);
    int units = single.data().units();
    double[][] table = new double[draws.length][units];
    for (int t = 0; t < draws.length; t++) {
      double precision = Math.exp(draws[t].responses[0].logPrecision(0));
      for (int i = 0; i < ROWS; i++) {
        double eta = 0;
        for (int c = 0; c < data.x().length; c++) {
          eta += data.x()[c][i] * draws[t].responses[0].coefficients[0][c];
        }
        table[t][i % units] +=
            single.layout().response(0).precisions() > 0
                ? (precision * Math.pow(data.y()[i] - eta, 2) - Math.log(precision)) / 2
                : Math.exp(eta) - data.y()[i] * eta;
      }
    }
    return table;
  }

  private Problem problem(String family, int columns, int units) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = new double[columns][];
    Arrays.setAll(x, c -> random.doubles(ROWS).map(v -> c == 0 ? 1 : v).toArray());
    double[] y = random.ints(ROWS, 0, 20).asDoubleStream().toArray();
    Grouping grouping =
        units == ROWS
            ? Grouping.byRow(ROWS)
            : Grouping.byUnit(IntStream.range(0, ROWS).map(i -> i % units).toArray(), units);

    Model model = Models.of(family, 1, columns, false);
    return Problem.of(
        model,
        Data.of(Rows.of(x, y, grouping)),
        new String[1][columns],
        PriorChoice.defaults(model.layout()),
        team);
  }
}
