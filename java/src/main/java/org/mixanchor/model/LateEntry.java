package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Block;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Hazards;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;

/**
 * One thread's workspace for units that are in the data only because they had no event before they
 * entered. Their likelihood is divided by the chance of that, Σ_j weight_j · survival_j(entry), so
 * the weights are those of the population and not of its survivors.
 */
final class LateEntry {
  /** The floor of a weight, whose log must be finite. */
  private static final double LEAST_WEIGHT = 1e-300;

  private final Model model;
  private final Mixing mixing;
  private final ResponseDensities[] responses;
  private final RowTerms[] terms;
  private final double[][] population;
  private final double[][] logTerms;
  private final Softmax softmax;
  private final double[] byUnit;
  private final double[] size;
  private final double[] byRow;

  LateEntry(Model model, Mixing mixing, ResponseDensities[] responses, int capacity) {
    this.model = model;
    this.mixing = mixing;
    this.responses = responses;
    int classes = model.layout().classes();
    terms = new RowTerms[responses.length];
    Arrays.setAll(terms, r -> new RowTerms(model.response(r).family(), capacity));
    population = new double[classes][capacity];
    logTerms = new double[classes][capacity];
    softmax = new Softmax(classes, capacity);
    byUnit = new double[capacity];
    size = new double[capacity];
    byRow = new double[capacity];
  }

  /** Each unit's log chance of entering. The responses must hold their linear predictors. */
  double[] logChances(Block block, Parameters at) {
    weigh(block, at);
    softmax.logTotals(byUnit, block.units);
    return byUnit;
  }

  /** Likewise, the classes' weights among the units that enter as each did. */
  double[][] weights(Block block, Parameters at) {
    weigh(block, at);
    return softmax.normalise(block.units);
  }

  private void weigh(Block block, Parameters at) {
    mixing.weights(block, at, population);
    for (int j = 0; j < logTerms.length; j++) {
      double logWeight = 0;
      for (int u = 0; u < block.units; u++) {
        // Without concomitants one logarithm serves all.
        if (u == 0 || population[j][u] != population[j][u - 1]) {
          logWeight = Math.log(Math.max(population[j][u], LEAST_WEIGHT));
        }
        logTerms[j][u] = logWeight;
      }
      for (int r = 0; r < responses.length; r++) {
        if (block.responses[r].entry.length > 0) {
          block.responses[r].addToBlock(survive(block, at, r, j, false).logDensity, logTerms[j]);
        }
      }
    }
    softmax.exponentiate(logTerms, block.units);
  }

  private RowTerms survive(Block block, Parameters at, int r, int j, boolean derivatives) {
    Hazards hazards = model.response(r).family().hazards().orElseThrow();
    hazards.surviveToEntry(
        block.responses[r],
        responses[r].eta[j],
        at.responses[r].dispersions[j],
        derivatives,
        terms[r]);
    return terms[r];
  }

  /**
   * Takes the gradient of the log chances from the statistics, and adds the block to those of the
   * weights. The curvature stays that of units followed from time zero, which is the greater.
   */
  void accumulate(Block block, Parameters at, double[][] responsibilities, Statistics out) {
    int n = block.units;
    double[][] expected = weights(block, at);
    Arrays.fill(size, 0, n, 0);
    for (double[] share : responsibilities) {
      Kernels.add(size, share, size, n);
    }
    for (int j = 0; j < expected.length; j++) {
      Kernels.multiply(expected[j], size, expected[j], n);
      for (int r = 0; r < responses.length; r++) {
        RowBlock rows = block.responses[r];
        if (rows.entry.length > 0) {
          RowTerms own = survive(block, at, r, j, true);
          subtractScores(rows, own, rows.fromBlock(expected[j], byUnit), out.responses[r][j]);
        }
      }
      // A logit's score is the responsibility less the weight, here that among those who enter.
      Kernels.addProduct(size, population[j], -1, expected[j], n);
      out.surplus[j] += Kernels.sum(expected[j], n);
      Kernels.subtract(responsibilities[j], expected[j], logTerms[j], n);
    }
    mixing.accumulate(block, at, logTerms, out);
  }

  private void subtractScores(
      RowBlock rows, RowTerms own, double[] weights, ComponentStatistics out) {
    int n = rows.rows;
    for (int d = 0; d < own.dispersionScore.length; d++) {
      out.dispersionScore[d] -= Kernels.dot(weights, own.dispersionScore[d], n);
    }
    Kernels.multiply(weights, own.score, byRow, n);
    Kernels.scale(byRow, -1, byRow, n);
    CrossProducts.addProducts(rows.x, byRow, n, rows.x.length, out.coefficients.linear, 0);
  }
}
