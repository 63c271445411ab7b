package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;

/** The pointwise log likelihood of any model, as draws × units, which is not copied. */
public record LogLikelihoodTable(double[] values, int draws) {
  /** The units that a worker takes at a time. */
  private static final int CHUNK = 256;

  /** A ratio of mean squares that chance does not reach. */
  private static final double LOPSIDED = 10;

  public int units() {
    return values.length / draws;
  }

  /**
   * Whether the rows look like units and the columns like draws. Units differ widely in their log
   * likelihood, whereas a draw's total is nearly constant, the posterior being flat at its mode.
   */
  public boolean looksTransposed() {
    int n = units();
    double[] ofRows = new double[draws];
    double[] ofColumns = new double[n];
    double[] column = new double[draws];
    double withinColumns = 0;
    for (int u = 0; u < n; u++) {
      System.arraycopy(values, u * draws, column, 0, draws);
      Kernels.addScaled(column, 1.0 / n, ofRows, draws);
      ofColumns[u] = Kernels.sum(column, draws) / draws;
      withinColumns += centredVariance(column) / n;
    }
    // The mean squares of a two-way analysis of variance. The residual one guards the comparison
    // where the units are all alike.
    double rows = n * centredVariance(ofRows);
    double residual = (n * withinColumns - rows) / (n - 1);
    return rows > LOPSIDED * Math.max(residual, draws * centredVariance(ofColumns));
  }

  /** A thin factor of the units' covariance or correlation matrix, an array a column. */
  double[][] factor(boolean correlation, RandomStream random, Team team) {
    int[] varying = IntStream.range(0, units()).filter(this::varies).toArray();
    if (varying.length == 0) {
      throw new IllegalArgumentException(
          "The log likelihood is the same in every draw. It must be computed at each posterior draw.");
    }
    double[][] pilot =
        Arrays.stream(random.sample(varying.length, Math.min(varying.length, LogWeights.PILOT)))
            .mapToObj(at -> series(varying[at], correlation, new double[draws]))
            .toArray(double[][]::new);
    double[][] directions = LogWeights.directions(pilot, team);
    double[][] factor = new double[directions.length][units()];
    int chunks = (varying.length - 1) / CHUNK + 1;
    team.progress().begin("Weighing each case", chunks);
    team.run(
        chunks,
        (chunk, worker) -> {
          double[] series = new double[draws];
          double[] row = new double[directions.length];
          for (int at = chunk * CHUNK; at < Math.min(varying.length, (chunk + 1) * CHUNK); at++) {
            Arrays.fill(row, 0);
            series(varying[at], correlation, series);
            CrossProducts.addProducts(directions, series, draws, row.length, row, 0);
            for (int d = 0; d < row.length; d++) {
              factor[d][varying[at]] = row[d];
            }
          }
          team.progress().advance(1);
        });
    return factor;
  }

  private boolean varies(int unit) {
    return IntStream.range(1, draws)
        .anyMatch(t -> values[unit * draws + t] != values[unit * draws]);
  }

  /** A unit's log weights, centred, and for correlations standardised. */
  private double[] series(int unit, boolean correlation, double[] out) {
    System.arraycopy(values, unit * draws, out, 0, draws);
    double deviation = Math.sqrt(centredVariance(out) + Double.MIN_NORMAL);
    Kernels.scale(out, correlation ? -1 / deviation : -1, out, draws);
    return out;
  }

  /** Centres the values, and returns their variance. */
  private static double centredVariance(double[] x) {
    Kernels.shift(-Kernels.sum(x, x.length) / x.length, x, x.length);
    return Kernels.dot(x, x, x.length) / (x.length - 1);
  }
}
