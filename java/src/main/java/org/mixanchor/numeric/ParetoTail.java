package org.mixanchor.numeric;

import java.util.Arrays;

/** Replaces the largest of some ratios by quantiles of a fitted generalised Pareto law. */
public final class ParetoTail {
  /** The largest |log| that a running product may reach. */
  private static final double SAFE_LOG = 600;

  private final int size;
  private final double[] excess;
  private final double[] exponentialQuantiles;
  private final double[] gridOffsets;
  private final double[] grid;
  private final double[] products;
  private final double[] profile;

  /** How many of so many draws make up the tail. */
  public static int size(int draws) {
    return (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws)));
  }

  public ParetoTail(int size) {
    this.size = size;
    excess = new double[size];
    exponentialQuantiles = new double[size];
    Arrays.setAll(exponentialQuantiles, i -> -Math.log((i + 0.5) / size));
    int points = 30 + (int) Math.sqrt(size);
    gridOffsets = new double[points];
    Arrays.setAll(gridOffsets, j -> (1 - Math.sqrt(points / (j + 0.5))) / 3);
    grid = new double[points];
    products = new double[points];
    profile = new double[points];
  }

  /**
   * Smooths the first {@code size} ratios, which fall from 1, above the next one, and returns the
   * shape. If they are too few or too tied to fit, leaves them and returns infinity.
   */
  public double smooth(double[] ratios) {
    if (size < 5 || ratios[size - 1] == 1) {
      return Double.POSITIVE_INFINITY;
    }
    double threshold = ratios[size];
    double range = 1 - threshold;
    double total = 0;
    for (int i = 0; i < size; i++) {
      excess[i] = (ratios[i] - threshold) / range;
      total += excess[i];
    }
    double quartile = excess[size - (size + 2) / 4];
    if (quartile < 1e-300) {
      return Double.POSITIVE_INFINITY;
    }
    double mean = total / size;
    double theta = posteriorMeanOfTheta(quartile, mean);
    grid[0] = theta;
    shapes(1);
    double scale = range * scale(theta, profile[0], mean);
    // A weak prior, worth ten draws, pulls the shape towards 1/2.
    double shape = (size * profile[0] + 5) / (size + 10);
    for (int i = 0; i < size; i++) {
      double power = shape * exponentialQuantiles[i];
      double growth = Math.abs(shape) < 1e-3 ? Math.expm1(power) : Math.exp(power) - 1;
      double quantile = shape == 0 ? exponentialQuantiles[i] : growth / shape;
      ratios[i] = Math.min(1, threshold + scale * quantile);
    }
    return shape;
  }

  /** Zhang and Stephens (2009): θ = −shape / scale, weighted over a grid by its likelihood. */
  private double posteriorMeanOfTheta(double quartile, double mean) {
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 + gridOffsets[j] / quartile;
    }
    shapes(grid.length);
    double best = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < grid.length; j++) {
      profile[j] = -size * (Math.log(scale(grid[j], profile[j], mean)) + profile[j]);
      best = Math.max(best, profile[j]);
    }
    double weighted = 0;
    double total = 0;
    for (int j = 0; j < grid.length; j++) {
      double weight = Math.exp(profile[j] - best);
      weighted += weight * grid[j];
      total += weight;
    }
    return weighted / total;
  }

  /** At θ = 0 the law is exponential, and its scale is the mean. */
  private static double scale(double theta, double shape, double mean) {
    return Math.abs(theta) < 1e-8 ? mean : -shape / theta;
  }

  /** Puts the mean of log(1 − θx) in the profile for the first grid points, a log to a run. */
  private void shapes(int points) {
    double widestLog =
        Math.max(Math.abs(Math.log(1 - grid[0])), Math.abs(Math.log(1 - grid[points - 1])));
    int run = (int) Math.max(1, Math.min(size, SAFE_LOG / widestLog));
    Arrays.fill(profile, 0);
    for (int from = 0; from < size; from += run) {
      Arrays.fill(products, 1);
      for (int i = from; i < Math.min(size, from + run); i++) {
        double x = excess[i];
        for (int j = 0; j < points; j++) {
          products[j] *= 1 - grid[j] * x;
        }
      }
      for (int j = 0; j < points; j++) {
        profile[j] += Math.log(products[j]) / size;
      }
    }
  }
}
