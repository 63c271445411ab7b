package org.mixanchor.diagnostics;

import java.util.Arrays;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quantiles;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * What one component, or the mixture, expects of each row. A binomial row's values are proportions.
 *
 * @param posterior with ungrouped rows
 * @param component its number, or {@link #MIXTURE}
 */
public record Predictions(Posterior posterior, int component) {
  public static final int MIXTURE = -1;

  /** The posterior mean of each row's expected response. */
  public double[] mean() {
    boolean linear =
        posterior.model().family().hasLinearMean()
            && (component != MIXTURE || posterior.layout().concomitants() == 0);
    Posterior source = linear ? collapsed() : posterior;
    int draws = source.draws().length;
    double[] mean = new double[posterior.data().rows()];
    source.forEach(
        "Predicting",
        source.blocks(),
        (block, densities, worker) -> {
          double[] total = new double[block.rows];
          for (int t = 0; t < draws; t++) {
            Kernels.addScaled(
                expect(block, densities, source.draw(t)), 1.0 / draws, total, block.rows);
          }
          System.arraycopy(total, 0, mean, block.row[0], block.rows);
        });
    return mean;
  }

  /** Column-major draws × rows: the expected response under each draw. */
  public double[] byDraw() {
    int draws = posterior.draws().length;
    double[] table = new double[draws * posterior.data().rows()];
    posterior.forEach(
        "Predicting",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          for (int t = 0; t < draws; t++) {
            double[] expected = expect(block, densities, posterior.draw(t));
            for (int i = 0; i < block.rows; i++) {
              table[t + draws * block.row[i]] = expected[i];
            }
          }
        });
    return table;
  }

  /**
   * Column-major rows × 2: central limits of the expected response, or of a new one. All rows use
   * the same random numbers, so a row's limits do not depend on its company.
   */
  public double[] interval(double level, boolean newResponse, RandomStream random) {
    int draws = posterior.draws().length;
    int n = posterior.data().rows();
    boolean hasAtoms =
        posterior.model().isZeroInflated() || posterior.model().family().hasMassAt(0);
    double[] limits = new double[2 * n];
    double[][][] series = new double[posterior.team().size()][Math.min(n, Blocks.NARROW)][draws];
    posterior.forEach(
        "Finding intervals",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          double[][] own = series[worker];
          RandomStream[] streams = new RandomStream[newResponse ? block.rows : 0];
          Arrays.setAll(streams, i -> random.child(0));
          for (int t = 0; t < draws; t++) {
            double[] values =
                newResponse
                    ? simulate(block, densities, posterior.draw(t), streams)
                    : expect(block, densities, posterior.draw(t));
            for (int i = 0; i < block.rows; i++) {
              own[i][t] = values[i];
            }
          }
          for (int at = 0; at < 2 * block.rows; at++) {
            double probability = (1 + (at % 2 == 0 ? -level : level)) / 2;
            limits[block.row[at / 2] + n * (at % 2)] =
                newResponse && hasAtoms
                    ? Quantiles.observed(own[at / 2], probability)
                    : Quantiles.interpolated(own[at / 2], probability);
          }
        });
    return limits;
  }

  private double[] expect(Block block, Densities densities, Parameters at) {
    if (component != MIXTURE) {
      return componentMean(block, densities, at, component);
    }
    double[][] weights = densities.softmax.odds;
    densities.mixing.weights(block, at, weights);
    for (int j = 0; j < weights.length; j++) {
      Kernels.multiply(weights[j], componentMean(block, densities, at, j), weights[j], block.rows);
      if (j > 0) {
        Kernels.add(weights[0], weights[j], weights[0], block.rows);
      }
    }
    return weights[0];
  }

  private static double[] componentMean(Block block, Densities densities, Parameters at, int j) {
    double[] eta = densities.predict(block, at, j);
    densities.classes[j].mean(block, at, j, eta);
    return eta;
  }

  private double[] simulate(
      Block block, Densities densities, Parameters at, RandomStream[] streams) {
    double[][] weights = densities.softmax.odds;
    densities.mixing.weights(block, at, weights);
    densities.predict(block, at);
    double[] values = densities.logJoint[0];
    for (int i = 0; i < block.rows; i++) {
      int j = component == MIXTURE ? streams[i].category(weights, i) : component;
      double trials = Math.max(1, posterior.data().trials(block.row[i]));
      values[i] =
          densities.classes[j].draw(at, j, densities.eta[j][i], trials, streams[i]) / trials;
    }
    return values;
  }

  /** Where the expectation is linear in the coefficients, one averaged draw stands for them all. */
  private Posterior collapsed() {
    Parameters mean = new Parameters(posterior.layout());
    for (int j = 0; j < mean.layout.k(); j++) {
      double total = 0;
      for (Parameters draw : posterior.draws()) {
        double weight = component == MIXTURE ? Math.exp(draw.logits[j][0]) : 1;
        Kernels.addScaled(
            draw.coefficients[j], weight, mean.coefficients[j], mean.layout.columns());
        total += weight;
      }
      Kernels.scale(mean.coefficients[j], 1 / total, mean.coefficients[j], mean.layout.columns());
      mean.logits[j][0] = Math.log(total / posterior.draws().length);
    }
    return new Posterior(
        posterior.model(), posterior.data(), new Parameters[] {mean}, posterior.team());
  }
}
