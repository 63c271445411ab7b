package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;

/** One thread's workspace for each row's log density and its derivatives. */
public final class RowTerms {
  public final double[] logDensity;

  /** The derivative in the linear predictor. */
  public final double[] score;

  /** Minus the second derivative, or a positive bound on it if the density is not log-concave. */
  public final double[] curvature;

  /** The derivative in each dispersion. */
  public final double[][] dispersionScore;

  /** The lower triangle of the dispersions' observed or expected information. */
  public final double[][][] information;

  /** For a family's own use. */
  public final double[][] scratch;

  public RowTerms(Family family, int capacity) {
    int dispersions = family.dispersions().size();
    logDensity = new double[capacity];
    score = new double[capacity];
    curvature = new double[capacity];
    dispersionScore = new double[dispersions][capacity];
    information = new double[dispersions][][];
    Arrays.setAll(information, d -> new double[d + 1][capacity]);
    scratch = new double[4][capacity];
  }

  /** Adds the dispersions' terms of n rows with these weights. */
  void addDispersionTerms(double[] weights, int n, ComponentStatistics out) {
    for (int d = 0; d < dispersionScore.length; d++) {
      out.dispersionScore[d] += Kernels.dot(weights, dispersionScore[d], n);
      for (int e = 0; out.curved && e <= d; e++) {
        out.dispersionInformation[d][e] += Kernels.dot(weights, information[d][e], n);
      }
    }
  }
}
