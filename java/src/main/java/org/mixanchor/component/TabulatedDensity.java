package org.mixanchor.component;

import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.parameter.ResponseParameters;

/**
 * A density that is looked up by a block's {@link RowBlock#cells}, where it has them. It needs no
 * linear predictor, and works on all of the block's units, with or without the response.
 */
public interface TabulatedDensity extends ComponentDensity {
  /** Adds each unit's log density in class j. */
  void addToBlock(RowBlock block, ResponseParameters at, int j, double[] ofBlock);

  /** As {@link #accumulate}. */
  void accumulateFromBlock(RowBlock block, double[] responsibilities, ComponentStatistics out);
}
