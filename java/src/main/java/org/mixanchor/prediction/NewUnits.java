package org.mixanchor.prediction;

import org.mixanchor.data.Block;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * Rows of which only the predictors are known. Their expected responses have any random effects at
 * zero, and their new responses draw them afresh.
 *
 * @param component its number, or {@link Predictions#MIXTURE}
 */
record NewUnits(int component) implements Expected {
  @Override
  public double[] mean(Block block, Densities densities, Parameters at) {
    if (component != Predictions.MIXTURE) {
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

  @Override
  public double[] sample(
      Block block,
      Densities densities,
      Parameters at,
      boolean newResponse,
      RandomStream[] streams) {
    if (!newResponse) {
      return mean(block, densities, at);
    }
    double[][] weights = densities.softmax.odds;
    densities.mixing.weights(block, at, weights);
    densities.predict(block, at);
    double[] values = densities.logJoint[0];
    for (int i = 0; i < block.rows; i++) {
      int j = component == Predictions.MIXTURE ? streams[i].category(weights, i) : component;
      densities.classes[j].addNewEffects(block, at, j, i, densities.eta[j], streams[i]);
      double trials = Math.max(1, block.trials(i));
      values[i] =
          densities.classes[j].draw(at, j, densities.eta[j][i], trials, streams[i]) / trials;
    }
    return values;
  }
}
