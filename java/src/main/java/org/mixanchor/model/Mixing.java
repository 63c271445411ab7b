package org.mixanchor.model;

import org.mixanchor.numeric.Quadratic;

/** How likely each component is before the response is seen. One instance serves one thread. */
public interface Mixing {
  /** The part of component j's log weight that all units share, for a family's loop to fold in. */
  double sharedLogWeight(Parameters at, int j);

  /** Adds the rest of each log weight to {@code logJoint[j][u]}. */
  void addUnitLogWeights(Block block, Parameters at, double[][] logJoint);

  /** out[j][u] = the weight of component j for unit u. */
  void weights(Block block, Parameters at, double[][] out);

  /** Adds the log likelihood of the allocation {@code shares[j][u]}, to second order. */
  void expand(Block block, Parameters at, double[][] shares, Quadratic out);
}
