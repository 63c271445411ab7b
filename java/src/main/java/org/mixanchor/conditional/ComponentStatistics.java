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

  /** Empties these, to take the same derivatives as others do. */
  public void clearLike(ComponentStatistics other) {
    clear();
    curved = other.curved;
  }

  /** Adds those of a model with more columns, whose last coefficients are held as they are here. */
  public void addLeading(ComponentStatistics other, double[] held) {
    int p = coefficients.linear.length;
    for (int a = 0; a < p; a++) {
      Kernels.addScaled(other.coefficients.curvature[a], 1, coefficients.curvature[a], a + 1);
      coefficients.linear[a] += other.coefficients.linear[a];
      for (int b = p; b < held.length; b++) {
        coefficients.linear[a] -= other.coefficients.curvature[b][a] * held[b];
      }
    }
    coefficients.constant += other.coefficients.constant;
    addDispersions(other);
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
    addDispersions(other);
  }

  private void addDispersions(ComponentStatistics other) {
    rows += other.rows;
    for (int d = 0; d < other.dispersionScore.length; d++) {
      dispersionScore[d] += other.dispersionScore[d];
      Kernels.addScaled(other.dispersionInformation[d], 1, dispersionInformation[d], d + 1);
    }
  }
}
