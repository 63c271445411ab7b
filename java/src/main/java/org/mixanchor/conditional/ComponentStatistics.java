package org.mixanchor.conditional;

import java.util.Arrays;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseLayout;

/** What one component's conditionals need to know of its rows. */
public final class ComponentStatistics {
  /** The least-squares problem of the coefficients: exact, or that of a Newton step. */
  public final Quadratic coefficients;

  /** For a conjugate precision: the number of rows. */
  public double rows;

  /** For Newton steps: the log likelihood's derivatives in the dispersions. */
  public final double[] dispersionScore;

  /** The lower triangle. */
  public final double[][] dispersionInformation;

  /** Whether the second derivatives are wanted; see {@link Statistics#clear(boolean)}. */
  boolean curved = true;

  public ComponentStatistics(ResponseLayout layout) {
    coefficients = new Quadratic(layout.columns());
    dispersionScore = new double[layout.dispersions().size()];
    dispersionInformation = new double[dispersionScore.length][];
    for (int d = 0; d < dispersionScore.length; d++) {
      dispersionInformation[d] = new double[d + 1];
    }
  }

  public boolean isCurved() {
    return curved;
  }

  /** Adds the dispersions' terms of n rows with these weights. */
  public void addDispersionTerms(RowTerms terms, double[] weights, int n) {
    for (int d = 0; d < terms.dispersionScore.length; d++) {
      dispersionScore[d] += Kernels.dot(weights, terms.dispersionScore[d], n);
      for (int e = 0; curved && e <= d; e++) {
        dispersionInformation[d][e] += Kernels.dot(weights, terms.information[d][e], n);
      }
    }
  }

  void clear() {
    coefficients.clear();
    rows = 0;
    for (int d = 0; d < dispersionScore.length; d++) {
      dispersionScore[d] = 0;
      Arrays.fill(dispersionInformation[d], 0);
    }
  }

  void add(ComponentStatistics other) {
    coefficients.add(other.coefficients);
    rows += other.rows;
    for (int d = 0; d < dispersionScore.length; d++) {
      dispersionScore[d] += other.dispersionScore[d];
      Kernels.addScaled(other.dispersionInformation[d], 1, dispersionInformation[d], d + 1);
    }
  }
}
