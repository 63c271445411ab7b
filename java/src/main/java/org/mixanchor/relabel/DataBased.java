package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.mixanchor.numeric.Team;

/**
 * DATA-BASED: minimises Σ ((x − centre) / spread)² over each cluster's data (Rodríguez and Walker,
 * 2014). A first run through the draws learns the centres and spreads, as running means of the
 * matched clusters' means and standard deviations. A second matches every draw to them.
 */
public final class DataBased {
  /** A spread below this share of a column's range is zero but for rounding. */
  private static final double NO_SPREAD = 1e-12;

  private final int k;
  private final double[][] columns;

  /** By draw and cluster, the size; then by draw and column·k + cluster, the data's moments. */
  private final int[][] sizes;

  private final double[][] means;
  private final double[][] squares;

  /** By column·k + label, the running estimates and how many draws are in each. */
  private final double[] centre;

  private final double[] spread;
  private final int[] inCentre;
  private final int[] inSpread;

  private DataBased(int draws, int k, double[][] columns) {
    this.k = k;
    this.columns = columns;
    int cells = columns.length * k;
    sizes = new int[draws][k];
    means = new double[draws][cells];
    squares = new double[draws][cells];
    centre = new double[cells];
    spread = new double[cells];
    inCentre = new int[cells];
    inSpread = new int[cells];
    Arrays.setAll(centre, cell -> (cell % k + 1.0) / (k + 1));
    Arrays.fill(spread, 1.0 / k);
  }

  /** Relabels by {@code data}, a matrix with a row for each unit and one column or more. */
  public static Relabelled relabel(Allocations z, double[] data, Team team) {
    int n = z.units();
    Require.finite("data", data, n, Math.max(1, data.length / n));
    DataBased method = new DataBased(z.draws(), z.components(), unitColumns(data, n));
    new Pass<>(team, z.draws(), () -> new FittedAllocations(z))
        .run(
            "Summarising the clusters",
            (labels, draw, sums) -> method.summarise(draw, labels.read(draw)));

    Matcher.Costs costs = method::distances;
    Matcher matcher = new Matcher(z.exchangeability());
    int[] permutation = new int[z.components()];
    team.progress().begin("Finding the clusters' centres", z.draws());
    for (int draw = 0; draw < z.draws(); draw++) {
      matcher.match(costs, draw, permutation);
      method.learn(draw, permutation);
      team.progress().advance(1);
    }
    return Matcher.once("DATA-BASED", z.draws(), z.exchangeability(), () -> costs, team);
  }

  /** The columns that vary, mapped onto [0, 1], which changes no standardised distance. */
  private static double[][] unitColumns(double[] data, int n) {
    double[][] columns = new double[data.length / n][];
    int kept = 0;
    for (int from = 0; from < data.length; from += n) {
      DoubleSummaryStatistics limits = Arrays.stream(data, from, from + n).summaryStatistics();
      double least = limits.getMin();
      double range = limits.getMax() - least;
      if (range > 0) {
        columns[kept++] =
            Arrays.stream(data, from, from + n).map(x -> (x - least) / range).toArray();
      }
    }
    if (kept == 0) {
      throw new IllegalArgumentException("`data` is constant, so it cannot tell clusters apart.");
    }
    return Arrays.copyOf(columns, kept);
  }

  private void summarise(int draw, int[] labels) {
    int[] size = sizes[draw];
    double[] mean = means[draw];
    for (int label : labels) {
      size[label]++;
    }
    for (int column = 0; column < columns.length; column++) {
      double[] x = columns[column];
      int first = column * k;
      for (int i = 0; i < x.length; i++) {
        mean[first + labels[i]] += x[i];
      }
      for (int l = 0; l < k; l++) {
        mean[first + l] /= Math.max(1, size[l]);
      }
      for (int i = 0; i < x.length; i++) {
        double deviation = x[i] - mean[first + labels[i]];
        squares[draw][first + labels[i]] += deviation * deviation;
      }
    }
  }

  private void distances(int draw, double[][] cost) {
    Pass.clear(cost);
    for (int first = 0; first < centre.length; first += k) {
      for (int j = 0; j < k; j++) {
        double variance = spread[first + j] * spread[first + j];
        for (int l = 0; l < k; l++) {
          double gap = means[draw][first + l] - centre[first + j];
          cost[j][l] += (squares[draw][first + l] + sizes[draw][l] * gap * gap) / variance;
        }
      }
    }
  }

  private void learn(int draw, int[] permutation) {
    for (int cell = 0; cell < centre.length; cell++) {
      int cluster = permutation[cell % k];
      int matched = cell - cell % k + cluster;
      int size = sizes[draw][cluster];
      if (size > 0) {
        centre[cell] += (means[draw][matched] - centre[cell]) / ++inCentre[cell];
      }
      if (size > 1) {
        double deviation = Math.sqrt(squares[draw][matched] / (size - 1));
        // Tied data must not make the first estimate zero, because distances are divided by it.
        if (inSpread[cell] > 0 || deviation > NO_SPREAD) {
          spread[cell] += (deviation - spread[cell]) / ++inSpread[cell];
        }
      }
    }
  }

  private static final class FittedAllocations {
    private final Allocations.Reader reader;
    private final int[] labels;

    FittedAllocations(Allocations z) {
      reader = z.reader();
      labels = new int[z.units()];
    }

    int[] read(int draw) {
      reader.read(draw, labels);
      return labels;
    }
  }
}
