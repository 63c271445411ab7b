package org.mixanchor.model;

import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Block;
import org.mixanchor.parameter.Parameters;

/** How likely each class is before the response is seen. One instance serves one thread. */
public interface Mixing {
  /** The part of class j's log weight that all units share, for a family's loop to fold in. */
  double sharedLogWeight(Parameters at, int j);

  /** Adds the rest of each log weight to {@code logJoint[j][u]}. */
  void addUnitLogWeights(Block block, Parameters at, double[][] logJoint);

  /**
   * The same but for each unit's normalising constant. Returns the sum of those constants' logs.
   */
  default double addUnitLogits(Block block, Parameters at, double[][] logJoint) {
    return 0;
  }

  /** The same before {@link #accumulate}, and with the units' copies counted. */
  default double addUnitLogitsToAccumulate(Block block, Parameters at, double[][] logJoint) {
    return 0;
  }

  /** out[j][u] = the weight of class j for unit u. */
  void weights(Block block, Parameters at, double[][] out);

  /**
   * Adds what its conditional needs of {@code responsibilities[j][u]}, beyond the classes' sizes.
   */
  void accumulate(Block block, Parameters at, double[][] responsibilities, Statistics out);

  void addConditionals(FullConditionals out);
}
