package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixanchor.Call;

/**
 * The posterior of a tiny two-component model on a grid, with the allocation summed out. The
 * coordinates are the coefficients, the second component's log odds, and the log precision.
 */
final class Quadrature {
  private static final double MEAN = 0.3;
  private static final double VARIANCE = 0.8;
  private static final double SHAPE = 8;
  private static final double RATE = 4;
  private static final double CONCENTRATION = 2.5;
  private static final double CONTRAST_VARIANCE = 0.9;

  static final Map<String, Object> PRIOR =
      Map.of(
          "mean", MEAN,
          "variance", VARIANCE,
          "shape", SHAPE,
          "rate", RATE,
          "concentration", CONCENTRATION,
          "concomitantVariance", CONTRAST_VARIANCE);

  /** The grid's half-width, in posterior deviations. */
  private static final double REACH = 5.5;

  private final Call call;
  private final String family;
  private final double[] x;
  private final double[] y;
  private final double[] trials;
  private final double[] offset;
  private final double[] weights;
  private final double[] concomitant;
  private final int[] unit;
  private final double[] copies;
  private final int[] anchor;
  private final int coefficients;
  private final int terms;
  private final int dimension;

  /** Each component has one coefficient of its own, and there may be a shared one. */
  Quadrature(Call call) {
    this.call = call;
    family = (String) call.settings().get("family");
    x = call.doubles().get("x");
    y = call.doubles().get("y");
    int n = y.length;
    double[] ones = Arrays.stream(y).map(unused -> 1).toArray();
    trials = call.doubles().getOrDefault("trials", ones);
    offset = call.doubles().getOrDefault("offset", new double[n]);
    concomitant = call.doubles().getOrDefault("concomitant", new double[0]);
    unit = call.ints().getOrDefault("group", IntStream.range(0, n).toArray());
    anchor = new int[Arrays.stream(unit).max().orElseThrow() + 1];
    Arrays.fill(anchor, -1);
    for (int a = 0; a < call.ints().get("anchorUnits").length; a++) {
      anchor[call.ints().get("anchorUnits")[a]] = call.ints().get("anchorComponents")[a];
    }
    boolean grouped = call.ints().containsKey("group");
    weights = grouped ? call.doubles().getOrDefault("weights", ones) : ones;
    copies = grouped ? ones : call.doubles().getOrDefault("weights", ones);
    coefficients = 1 + x.length / n;
    terms = concomitant.length / anchor.length;
    dimension = coefficients + Math.max(1, terms) + (family.equals("gaussian") ? 1 : 0);
  }

  /** Coarse grids find where the mass lies, and a fine one gives the columns' moments. */
  Moments posterior() {
    double[] centre = new double[dimension];
    double[] spread = new double[dimension];
    Arrays.fill(spread, 0.4);
    Moments columns = null;
    for (int nodes : new int[] {11, 11, dimension > 4 ? 15 : 25}) {
      Moments coordinates = new Moments(dimension);
      columns = new Moments(columns(centre).length);
      double[] none = new double[dimension + 2];
      double[] at = new double[dimension];
      for (int code = (int) Math.pow(nodes, dimension) - 1; code >= 0; code--) {
        for (int d = 0, rest = code; d < dimension; d++, rest /= nodes) {
          at[d] = centre[d] + REACH * spread[d] * (2.0 * (rest % nodes) / (nodes - 1) - 1);
        }
        double density = density(at);
        coordinates.add(density, at, none);
        columns.add(density, columns(at), none);
      }
      Arrays.setAll(centre, coordinates::mean);
      Arrays.setAll(spread, d -> Math.sqrt(coordinates.variance(d)));
    }
    return columns;
  }

  /** A point as a row of the table of draws. */
  private double[] columns(double[] at) {
    boolean normal = family.equals("gaussian");
    double[] row = Arrays.copyOf(at, coefficients + 2 + (normal ? 1 : 0) + terms);
    double second = 0;
    double units = 0;
    for (int u = 0; u < (terms == 0 ? 1 : anchor.length); u++) {
      second += copies[u] * secondWeight(at, u);
      units += copies[u];
    }
    row[coefficients] = 1 - second / units;
    row[coefficients + 1] = second / units;
    if (normal) {
      row[coefficients + 2] = Math.exp(-at[dimension - 1] / 2);
    }
    System.arraycopy(at, coefficients, row, row.length - terms, terms);
    return row;
  }

  private double density(double[] at) {
    double precision = Math.exp(at[dimension - 1]);
    double[][] logDensity = new double[anchor.length][2];
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < 2; j++) {
        double eta = at[j] * x[i] + offset[i] + (coefficients > 2 ? at[2] * x[y.length + i] : 0);
        logDensity[unit[i]][j] +=
            weights[i]
                * switch (family) {
                  case "poisson" -> y[i] * eta - Math.exp(eta);
                  case "binomial" -> y[i] * eta - trials[i] * Math.log(1 + Math.exp(eta));
                  default -> (at[dimension - 1] - precision * (y[i] - eta) * (y[i] - eta)) / 2;
                };
      }
    }
    boolean allCopies = (boolean) call.settings().getOrDefault("allCopies", true);
    double density = Math.exp(logPrior(at));
    for (int u = 0; u < anchor.length; u++) {
      double weight = secondWeight(at, u);
      double first = (1 - weight) * Math.exp(logDensity[u][0]);
      double second = weight * Math.exp(logDensity[u][1]);
      for (int copy = 0; copy < copies[u]; copy++) {
        boolean held = anchor[u] >= 0 && (allCopies || copy == 0);
        density *= held ? (anchor[u] == 0 ? first : second) : first + second;
      }
    }
    return density;
  }

  private double logPrior(double[] at) {
    double total = 0;
    for (int c = 0; c < coefficients; c++) {
      total -= (at[c] - MEAN) * (at[c] - MEAN) / (2 * VARIANCE);
    }
    for (int c = coefficients; c < coefficients + terms; c++) {
      total -= at[c] * at[c] / (2 * CONTRAST_VARIANCE);
    }
    if (terms == 0) {
      total += CONCENTRATION * Math.log(secondWeight(at, 0) * (1 - secondWeight(at, 0)));
    }
    double last = at[dimension - 1];
    return total + (family.equals("gaussian") ? SHAPE * last - RATE * Math.exp(last) : 0);
  }

  private double secondWeight(double[] at, int u) {
    double logit = terms == 0 ? at[coefficients] : 0;
    for (int c = 0; c < terms; c++) {
      logit += at[coefficients + c] * concomitant[u + c * anchor.length];
    }
    return 1 / (1 + Math.exp(-logit));
  }
}
