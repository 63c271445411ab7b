package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Densities;
import org.mixanchor.model.ResponseDensities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/** Subjects whose responses all tell of their class, and each of its own random effects. */
public final class KnownSubjects implements Expected {
  /** Each subject's class, or {@link Predictions#MIXTURE} if that is in doubt. */
  private final int[] known;

  private final Posterior posterior;
  private final int response;

  /** With all subjects in one component, or for {@link Predictions#MIXTURE} only the anchors. */
  public KnownSubjects(Posterior posterior, int response, Anchors anchors, int component) {
    this.response = response;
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
    RowBlock rows = block.responses[response];
    ResponseDensities own = densities.responses[response];
    double[] total = new double[rows.rows];
    double[] scratch = new double[rows.isComplete() ? 0 : rows.units];
    for (int j = 0; rows.rows > 0 && j < probabilities.length; j++) {
      own.classes[j].ownMean(rows, at.responses[response], j, own.eta[j]);
      rows.repeatOverRows(rows.fromBlock(probabilities[j], scratch), densities.logJoint[j]);
      Kernels.addProduct(densities.logJoint[j], own.eta[j], 1, total, rows.rows);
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
    RowBlock rows = block.responses[response];
    ResponseParameters parameters = at.responses[response];
    ResponseDensities own = densities.responses[response];
    int[] drawn = new int[rows.units];
    for (int u = 0; u < rows.units; u++) {
      RandomStream stream = streams[rows.toBlock(u)];
      int j = stream.category(probabilities, rows.toBlock(u));
      own.classes[j].addOwnEffects(rows, parameters, j, u, own.eta[j], stream);
      drawn[u] = j;
    }
    for (int j = 0; !newResponse && j < probabilities.length; j++) {
      own.classes[j].mean(rows, parameters, j, own.eta[j]);
    }
    double[] values = new double[rows.rows];
    for (int u = 0; u < rows.units; u++) {
      int j = drawn[u];
      RandomStream stream = streams[rows.toBlock(u)];
      for (int i = rows.firstRow(u); i < rows.firstRow(u + 1); i++) {
        double trials = Math.max(1, rows.trials(i));
        double eta = own.eta[j][i];
        values[i] =
            newResponse
                ? own.classes[j].draw(rows, parameters, j, i, eta, trials, stream) / trials
                : eta;
      }
    }
    return values;
  }

  /**
   * The posterior means of the random effects, subjects × effects, and their covariances, effects ×
   * effects × subjects. Both are column-major, and zero for a subject that lacks the response.
   */
  public double[][] effects() {
    int n = posterior.data().units();
    int q = posterior.model().response(response).component().effects();
    int draws = posterior.draws().length;
    double[] means = new double[n * q];
    double[] covariances = new double[n * q * q];
    posterior.forEach(
        "Finding the random effects",
        posterior.blocks(),
        (block, densities, worker) -> {
          RowBlock rows = block.responses[response];
          Quadratic[] moments = new Quadratic[rows.units];
          Arrays.setAll(moments, u -> new Quadratic(q));
          for (int t = 0; t < draws; t++) {
            Parameters at = posterior.draw(t);
            double[][] probabilities = probabilities(block, densities, at);
            for (int j = 0; j < probabilities.length; j++) {
              for (int u = 0; u < rows.units; u++) {
                densities.responses[response].classes[j].addEffectMoments(
                    rows,
                    at.responses[response],
                    j,
                    u,
                    probabilities[j][rows.toBlock(u)] / draws,
                    moments[u]);
              }
            }
          }
          for (int u = 0; u < rows.units; u++) {
            double[] mean = moments[u].linear;
            for (int a = 0; a < q; a++) {
              means[rows.unit[u] + n * a] = mean[a];
              for (int b = 0; b < q; b++) {
                covariances[a + q * (b + q * rows.unit[u])] =
                    moments[u].entry(a, b) - mean[a] * mean[b];
              }
            }
          }
        });
    return new double[][] {means, covariances};
  }
}
