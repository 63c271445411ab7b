package org.mixanchor.family;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One thread's workspace for each row's log density and its derivatives. */
public final class RowTerms {
  /** The linear predictors after the first, which the caller fills. */
  public final double[][] later;

  public final double[] logDensity;

  /** The derivative in the first linear predictor. */
  public final double[] score;

  /** Minus the second derivative, or a positive bound on it if the density is not log-concave. */
  public final double[] curvature;

  /** The same two for every linear predictor, the second as a lower triangle. */
  public final double[][] scores;

  public final double[][][] curvatures;

  /** The derivative in each dispersion. */
  public final double[][] dispersionScore;

  /** The lower triangle of the dispersions' observed or expected information. */
  public final double[][][] information;

  /** For a family's own use. */
  public final double[][] scratch;

  private @Nullable Object workspace;

  public RowTerms(Family family, int capacity) {
    later = new double[family.predictors() - 1][capacity];
    logDensity = new double[capacity];
    scores = new double[family.predictors()][capacity];
    curvatures = triangle(family.predictors(), capacity);
    score = scores[0];
    curvature = curvatures[0][0];
    dispersionScore = new double[family.coordinates()][capacity];
    information = triangle(family.coordinates(), capacity);
    scratch = new double[4][capacity];
  }

  private static double[][][] triangle(int size, int capacity) {
    double[][][] triangle = new double[size][][];
    Arrays.setAll(triangle, d -> new double[d + 1][capacity]);
    return triangle;
  }

  /** For a family that needs more than {@link #scratch}: made once, for so many rows. */
  <T> T workspace(Class<T> type, IntFunction<T> make) {
    if (workspace == null) {
      workspace = make.apply(logDensity.length);
    }
    return type.cast(workspace);
  }
}
