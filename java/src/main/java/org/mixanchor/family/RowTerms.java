package org.mixanchor.family;

import java.util.Arrays;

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
}
