package org.mixanchor.component;

import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.parameter.ResponseParameters;

/** A density that depends on a row's category alone, and so needs no linear predictor. */
public interface TabulatedDensity extends ComponentDensity {
  /** Class j's, by category, and then a zero for no answer. Valid until the next call. */
  double[] logProbabilities(ResponseParameters at, int j);

  /** Adds so many rows of a category to a class's statistics, or nothing for no answer. */
  void count(int category, double rows, ComponentStatistics out);
}
