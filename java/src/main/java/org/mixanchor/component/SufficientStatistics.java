package org.mixanchor.component;

import org.mixanchor.data.Data;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** What a component offers whose log density is linear in a few statistics of each unit. */
public interface SufficientStatistics {
  /** A workspace for updating the statistics when units change class. */
  IncrementalStatistics newIncrementalStatistics(Layout layout, int capacity);

  /** Each statistic, for every unit. */
  double[][] ofUnits(Data data, Progress progress);

  /** Their multipliers in the first component's log density. */
  double[] naturalParameters(Parameters at);
}
