package org.mixanchor.model;

import java.util.stream.IntStream;

/**
 * A data set. An array that a model does not have is empty.
 *
 * @param x the predictors, an array a column, with the shared ones last
 * @param y the response
 * @param trials each row's binomial trials
 * @param offset each row's offset
 * @param weights each row's frequency
 * @param concomitant the predictors of the mixing weights, an array a column and an entry a unit
 * @param grouping which rows make up each unit
 */
public record Data(
    double[][] x,
    double[] y,
    double[] trials,
    double[] offset,
    double[] weights,
    double[][] concomitant,
    Grouping grouping) {

  /** Ungrouped rows with no trials, offset, weights or concomitants. */
  public static Data of(double[][] x, double[] y) {
    double[] none = {};
    return new Data(x, y, none, none, none, new double[0][], Grouping.byRow(y.length));
  }

  public int rows() {
    return y.length;
  }

  public int units() {
    return grouping.units();
  }

  public int[] allUnits() {
    return IntStream.range(0, units()).toArray();
  }

  public double trials(int row) {
    return trials.length == 0 ? 1 : trials[row];
  }

  public double offset(int row) {
    return offset.length == 0 ? 0 : offset[row];
  }

  public double weight(int row) {
    return weights.length == 0 ? 1 : weights[row];
  }

  /** Whether units repeat. A weighted row is so many units; within a subject it is not. */
  public boolean hasCopies() {
    return weights.length > 0 && !grouping.isGrouped();
  }

  /** How many units this one stands for. */
  public double copies(int unit) {
    return hasCopies() ? weights[unit] : 1;
  }

  /** Each unit's copies. */
  public double[] copies() {
    return IntStream.range(0, units()).mapToDouble(this::copies).toArray();
  }
}
