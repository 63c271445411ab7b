package org.mixanchor.prediction;

import org.mixanchor.data.Block;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Densities;
import org.mixanchor.model.ResponseDensities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Rows of which only the predictors are known. Their expected responses have any random effects at
 * zero, and their new responses draw them afresh.
 *
 * @param response its number
 * @param component its number, or {@link Predictions#MIXTURE}
 * @param marginal whether to average the expected responses over the effects instead
 */
record NewUnits(int response, int component, boolean marginal) implements Expected {
  @Override
  public double[] mean(Block block, Densities densities, Parameters at) {
    if (component != Predictions.MIXTURE) {
      return componentMean(block, densities, at, component);
    }
    double[][] weights = densities.softmax.odds;
    densities.mixing.weights(block, at, weights);
    for (int j = 0; j < weights.length; j++) {
      Kernels.multiply(weights[j], componentMean(block, densities, at, j), weights[j], block.units);
      if (j > 0) {
        Kernels.add(weights[0], weights[j], weights[0], block.units);
      }
    }
    return weights[0];
  }

  private double[] componentMean(Block block, Densities densities, Parameters at, int j) {
    ResponseDensities own = densities.responses[response];
    double[] eta = own.predict(block.responses[response], at.responses[response], j);
    if (marginal) {
      own.classes[j].marginalMean(block.responses[response], at.responses[response], j, eta);
    } else {
      own.classes[j].mean(block.responses[response], at.responses[response], j, eta);
    }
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
    RowBlock rows = block.responses[response];
    ResponseParameters parameters = at.responses[response];
    ResponseDensities own = densities.responses[response];
    own.predict(rows, parameters);
    double[] values = densities.logJoint[0];
    for (int i = 0; i < rows.rows; i++) {
      int j = component == Predictions.MIXTURE ? streams[i].category(weights, i) : component;
      own.classes[j].addNewEffects(rows, parameters, j, i, own.eta[j], streams[i]);
      double trials = Math.max(1, rows.trials(i));
      values[i] =
          own.classes[j].draw(rows, parameters, j, i, own.eta[j][i], trials, streams[i]) / trials;
    }
    return values;
  }
}
