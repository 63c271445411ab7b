package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/** Subjects whose responses tell of their class and their random effects. */
public final class KnownSubjects implements Expected {
  /** Each subject's class, or {@link Predictions#MIXTURE} if that is in doubt. */
  private final int[] known;

  private final Posterior posterior;

  /** With all subjects in one component, or for {@link Predictions#MIXTURE} only the anchors. */
  public KnownSubjects(Posterior posterior, Anchors anchors, int component) {
    this.posterior = posterior;
    known = new int[posterior.data().units()];
    Arrays.fill(known, component);
    for (int a = 0; component == Predictions.MIXTURE && a < anchors.size(); a++) {
      known[anchors.unit()[a]] = anchors.set()[a];
    }
  }

  private double[][] probabilities(Block block, Densities densities, Parameters at) {
    double[][] probabilities = densities.weigh(block, at).normalise(block.units);
    for (int u = 0; u < block.units; u++) {
      int own = known[block.unit[u]];
      for (int j = 0; own != Predictions.MIXTURE && j < probabilities.length; j++) {
        probabilities[j][u] = j == own ? 1 : 0;
      }
    }
    return probabilities;
  }

  @Override
  public double[] mean(Block block, Densities densities, Parameters at) {
    double[][] probabilities = probabilities(block, densities, at);
    double[] total = new double[block.rows];
    for (int j = 0; j < probabilities.length; j++) {
      densities.classes[j].ownMean(block, at, j, densities.eta[j]);
      block.repeatOverRows(probabilities[j], densities.logJoint[j]);
      Kernels.addProduct(densities.logJoint[j], densities.eta[j], 1, total, block.rows);
    }
    return total;
  }

  @Override
  public double[] sample(
      Block block,
      Densities densities,
      Parameters at,
      boolean newResponse,
      RandomStream[] streams) {
    double[][] probabilities = probabilities(block, densities, at);
    int[] drawn = new int[block.units];
    for (int u = 0; u < block.units; u++) {
      int j = streams[u].category(probabilities, u);
      densities.classes[j].addOwnEffects(block, at, j, u, densities.eta[j], streams[u]);
      drawn[u] = j;
    }
    for (int j = 0; !newResponse && j < probabilities.length; j++) {
      densities.classes[j].mean(block, at, j, densities.eta[j]);
    }
    double[] values = new double[block.rows];
    for (int u = 0; u < block.units; u++) {
      int j = drawn[u];
      for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
        double trials = Math.max(1, block.trials(i));
        double eta = densities.eta[j][i];
        values[i] =
            newResponse ? densities.classes[j].draw(at, j, eta, trials, streams[u]) / trials : eta;
      }
    }
    return values;
  }

  /**
   * The posterior means of the random effects, subjects × effects, and their covariances, effects ×
   * effects × subjects. Both are column-major.
   */
  public double[][] effects() {
    int n = posterior.data().units();
    int q = posterior.model().component().effects();
    int draws = posterior.draws().length;
    double[] means = new double[n * q];
    double[] covariances = new double[n * q * q];
    posterior.forEach(
        "Finding the random effects",
        posterior.blocks(),
        (block, densities, worker) -> {
          Quadratic[] moments = new Quadratic[block.units];
          Arrays.setAll(moments, u -> new Quadratic(q));
          for (int t = 0; t < draws; t++) {
            Parameters at = posterior.draw(t);
            double[][] probabilities = probabilities(block, densities, at);
            for (int j = 0; j < probabilities.length; j++) {
              for (int u = 0; u < block.units; u++) {
                densities.classes[j].addEffectMoments(
                    at, j, u, probabilities[j][u] / draws, moments[u]);
              }
            }
          }
          for (int u = 0; u < block.units; u++) {
            double[] mean = moments[u].linear;
            for (int a = 0; a < q; a++) {
              means[block.unit[u] + n * a] = mean[a];
              for (int b = 0; b < q; b++) {
                covariances[a + q * (b + q * block.unit[u])] =
                    moments[u].entry(a, b) - mean[a] * mean[b];
              }
            }
          }
        });
    return new double[][] {means, covariances};
  }
}
