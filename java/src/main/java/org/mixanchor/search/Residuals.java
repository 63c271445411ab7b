package org.mixanchor.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.em.Problem;
import org.mixanchor.family.Family;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Model;
import org.mixanchor.parameter.Parameters;

/** How far units lie above a regression, on the scale of its linear predictor. */
final class Residuals {
  private Residuals() {}

  /** Each unit's mean over its rows of response r, or NaN if none tells of eta. */
  static double[] of(Model model, int r, Block block, double[] eta) {
    RowBlock rows = block.responses[r];
    Family family = model.response(r).family();
    double[] byRow = rows.byRow(i -> family.empiricalEta(rows.y[i], rows.trials(i)) - eta[i]);
    double[] residuals = new double[block.units];
    Arrays.fill(residuals, Double.NaN);
    for (int u = 0; u < rows.units; u++) {
      int size = 0;
      for (int i = rows.firstRow(u); i < rows.firstRow(u + 1); i++) {
        size += Double.isNaN(byRow[i]) ? 0 : 1;
      }
      double mean = size == 0 ? Double.NaN : 0;
      for (int i = rows.firstRow(u); i < rows.firstRow(u + 1); i++) {
        mean += Double.isNaN(byRow[i]) ? 0 : byRow[i] / size;
      }
      residuals[rows.toBlock(u)] = mean;
    }
    return residuals;
  }

  /**
   * About one regression through all the data: an array for each response, with the blocks' units
   * in turn. Those of a unit that may be a structural zero are NaN.
   */
  static double[][] aboutPooled(Problem problem, Blocks blocks) {
    Densities densities = new Densities(problem.model(), blocks.capacity());
    Parameters pooled = problem.pooledWithoutOutliers();
    int units = IntStream.range(0, blocks.size()).map(b -> blocks.get(b).units).sum();
    double[][] all = new double[pooled.responses.length][units];
    for (int b = 0, first = 0; b < blocks.size(); first += blocks.get(b++).units) {
      Block block = blocks.get(b);
      for (int r = 0; r < all.length; r++) {
        double[] eta = densities.responses[r].fitted(block.responses[r], pooled.responses[r], 0);
        System.arraycopy(of(problem.model(), r, block, eta), 0, all[r], first, block.units);
        for (int u : block.zeroUnits) {
          all[r][first + u] = Double.NaN;
        }
      }
    }
    return all;
  }

  /** With a mean of 0 and a variance of 1, and the missing at that mean. */
  static double[] standardised(double[] residuals) {
    double[] known = Arrays.stream(residuals).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(known).average().orElse(0);
    double variance = Arrays.stream(known).map(e -> (e - mean) * (e - mean)).average().orElse(0);
    return Arrays.stream(residuals)
        .map(e -> (e - mean) / Math.sqrt(variance))
        .map(z -> Double.isFinite(z) ? z : 0)
        .toArray();
  }
}
