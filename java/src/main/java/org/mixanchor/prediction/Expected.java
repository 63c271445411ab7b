package org.mixanchor.prediction;

import org.mixanchor.data.Block;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * What one draw expects of a block's rows of one response. Each result is valid until the next
 * call.
 */
interface Expected {
  /** Each row's expected response, for one trial. */
  double[] mean(Block block, Densities densities, Parameters at);

  /** Each row's value in a sample whose quantiles bound the expected response, or a new one. */
  double[] sample(
      Block block, Densities densities, Parameters at, boolean newResponse, RandomStream[] streams);
}
