package org.mixanchor.family;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.RunningProduct;

/**
 * A hazard that is exp(eta) up to the first cut, and changes by a factor just after each. The
 * dispersions are the logs of those factors.
 */
final class PiecewiseFamily extends Hazards {
  /** Each is normal with a standard deviation of 1.5, which keeps an empty piece near the last. */
  private static final Coordinate STEP =
      new Coordinate(Coordinate.Sharing.SHARED, 0, -25, 25, DispersionPrior.of(u -> -u * u / 4.5));

  /** Zero, the cuts, and infinity. */
  private final double[] ends;

  private final int pieces;
  private final List<RunningProduct> dispersions;

  PiecewiseFamily(FamilyOptions options) {
    double[] cuts = options.numbers("cuts");
    pieces = cuts.length + 1;
    ends = new double[pieces + 1];
    System.arraycopy(cuts, 0, ends, 1, cuts.length);
    ends[pieces] = Double.POSITIVE_INFINITY;
    for (int m = 0; m < pieces; m++) {
      if (pieces == 1 || ends[m] >= ends[m + 1]) {
        throw new IllegalArgumentException("`cuts` must be one or more rising, positive times.");
      }
    }
    dispersions = List.of(new RunningProduct("baseline", Collections.nCopies(cuts.length, STEP)));
  }

  @Override
  public List<RunningProduct> dispersions() {
    return dispersions;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return y > 0 ? -Math.log(y) : Double.NaN;
  }

  /** For each piece: the time at risk in it, and whether there was an event in it or later. */
  @Override
  double[][] describe(double[] times, double[] events) {
    double[][] constants = new double[2 * pieces][times.length];
    for (int m = 0; m < pieces; m++) {
      for (int i = 0; i < times.length; i++) {
        constants[2 * m][i] = exposure(times[i], m);
        constants[2 * m + 1][i] = times[i] > ends[m] ? events[i] : 0;
      }
    }
    return constants;
  }

  private double exposure(double time, int m) {
    return Math.max(0, Math.min(time, ends[m + 1]) - ends[m]);
  }

  @Override
  void evaluate(
      double[][] constants,
      int from,
      int n,
      double[] eta,
      double[] dispersions,
      boolean derivatives,
      RowTerms terms) {
    double[] risk = terms.scratch[0];
    double[] cumulative = terms.curvature;
    Elementary.exp(eta, risk, n);
    Arrays.fill(cumulative, 0, n, 0);
    Kernels.multiply(eta, constants[from + 1], terms.logDensity, n);
    double[] levels = levels(dispersions);
    // From the last piece back, since a step scales the hazard of all that follow it.
    for (int m = pieces - 1; m >= 0; m--) {
      double[] events = constants[from + 2 * m + 1];
      Kernels.addProduct(risk, constants[from + 2 * m], levels[m], cumulative, n);
      if (m > 0) {
        Kernels.addScaled(events, dispersions[m - 1], terms.logDensity, n);
      }
      if (derivatives) {
        Kernels.subtract(events, cumulative, m > 0 ? terms.dispersionScore[m - 1] : terms.score, n);
        for (int l = 0; l < m; l++) {
          System.arraycopy(cumulative, 0, terms.information[m - 1][l], 0, n);
        }
      }
    }
    Kernels.subtract(terms.logDensity, cumulative, terms.logDensity, n);
  }

  /** The baseline in each piece. */
  private double[] levels(double[] dispersions) {
    double[] levels = new double[pieces];
    levels[0] = 1;
    for (int m = 1; m < pieces; m++) {
      levels[m] = levels[m - 1] * Math.exp(dispersions[m - 1]);
    }
    return levels;
  }

  @Override
  double cumulative(double time, double[] dispersions) {
    double[] levels = levels(dispersions);
    double total = 0;
    for (int m = 0; m < pieces; m++) {
      total += levels[m] * exposure(time, m);
    }
    return total;
  }

  @Override
  double timeAt(double cumulative, double[] dispersions) {
    double[] levels = levels(dispersions);
    double left = cumulative;
    int m = 0;
    while (m < pieces - 1 && left > levels[m] * (ends[m + 1] - ends[m])) {
      left -= levels[m] * (ends[m + 1] - ends[m]);
      m++;
    }
    return ends[m] + left / levels[m];
  }

  /** The area under the survival curve. */
  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    double[] levels = levels(dispersions);
    for (int i = 0; i < n; i++) {
      double risk = Math.max(LogLink.mean(eta[i]), 1 / LogLink.mean(Double.MAX_VALUE));
      double surviving = 1;
      eta[i] = 0;
      for (int m = 0; m < pieces; m++) {
        double hazard = risk * levels[m];
        double lost = -surviving * Math.expm1(-hazard * (ends[m + 1] - ends[m]));
        eta[i] += lost / hazard;
        surviving -= lost;
      }
    }
  }
}
