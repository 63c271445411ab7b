package org.mixanchor.search;

import org.mixanchor.numeric.Assignment;
import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/**
 * The relabelling that brings one set of parameters closest to another.
 *
 * @param order the other's component that matches each of the reference's
 * @param gap the largest difference that is left: of a dispersion, or of a standard coefficient in
 *     error standard deviations
 */
public record Matching(int[] order, double gap) {
  public static Matching of(Parameters reference, Parameters other) {
    int k = reference.layout.k();
    double[][] cost = new double[k][k];
    for (int j = 0; j < k; j++) {
      for (int l = 0; l < k; l++) {
        cost[j][l] = Math.pow(gap(reference, j, other, l), 2);
      }
    }
    reference.layout.exchangeability().fillUnlike(cost, Exchangeability.PROHIBITIVE);
    int[] order = new int[k];
    new Assignment(k, k).minimise(cost, order);
    double worst = 0;
    for (int j = 0; j < k; j++) {
      worst = Math.max(worst, cost[j][order[j]]);
    }
    return new Matching(order, Math.sqrt(worst));
  }

  /** The other parameters, numbered as the reference's are. */
  public static Parameters aligned(Parameters reference, Parameters other) {
    return other.renumbered(of(reference, other).order);
  }

  /** Between component j of one set of parameters and component l of another. */
  public static double gap(Parameters one, int j, Parameters other, int l) {
    double gap = 0;
    for (int r = 0; r < one.responses.length; r++) {
      gap = Math.max(gap, gap(one.responses[r], j, other.responses[r], l));
    }
    return gap;
  }

  private static double gap(ResponseParameters one, int j, ResponseParameters other, int l) {
    double gap = 0;
    for (int d = 0; d < one.dispersions[j].length; d++) {
      gap = Math.max(gap, Math.abs(one.dispersions[j][d] - other.dispersions[l][d]));
    }
    double scale = Math.exp(Math.min(one.logPrecision(j), other.logPrecision(l)) / 2);
    for (int a = 0; a < one.layout.columns(); a++) {
      gap = Math.max(gap, scale * Math.abs(one.coefficients[j][a] - other.coefficients[l][a]));
    }
    return gap < 1e100 ? gap : 1e100;
  }
}
