package org.mixanchor.component;

import org.mixanchor.data.Rows;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** What a component offers whose log density is linear in a few statistics of each unit. */
public interface SufficientStatistics {
  /** A workspace for updating the statistics when units change class. */
  IncrementalStatistics newIncrementalStatistics(ResponseLayout layout, int classes, int capacity);

  /** Each statistic, for every unit. */
  double[][] ofUnits(Rows data, Progress progress);

  /** Their multipliers in the first component's log density. */
  double[] naturalParameters(ResponseParameters at);
}
