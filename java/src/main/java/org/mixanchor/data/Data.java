package org.mixanchor.data;

import java.util.stream.IntStream;

/**
 * A data set. An array that a model does not have is empty.
 *
 * @param x the predictors, an array a column, with the shared ones last
 * @param y the response
 * @param trials each row's binomial trials
 * @param offset each row's offset
 * @param weights each row's frequency
 * @param censoring each row's: −1 if its response is at the lower limit, 1 at the upper, else 0
 * @param effects the predictors of the random effects, an array a column
 * @param allZero under zero inflation, whether all of each unit's responses are zero
 * @param concomitant the predictors of the mixing weights, an array a column and an entry a unit
 * @param grouping which rows make up each unit
 */
public record Data(
    double[][] x,
    double[] y,
    double[] trials,
    double[] offset,
    double[] weights,
    double[] censoring,
    double[][] effects,
    boolean[] allZero,
    double[][] concomitant,
    Grouping grouping) {

  /** Ungrouped rows with nothing but predictors and a response. */
  public static Data of(double[][] x, double[] y) {
    return of(x, y, Grouping.byRow(y.length));
  }

  /** The same, with these units. */
  public static Data of(double[][] x, double[] y, Grouping grouping) {
    double[] none = {};
    double[][] noColumns = {};
    return new Data(x, y, none, none, none, none, noColumns, new boolean[0], noColumns, grouping);
  }

  /** The same rows on another scale. */
  public Data rescaled(
      double[][] newX,
      double[] newY,
      double[] newOffset,
      double[][] newEffects,
      double[][] newConcomitant) {
    return new Data(
        newX,
        newY,
        trials,
        newOffset,
        weights,
        censoring,
        newEffects,
        allZero,
        newConcomitant,
        grouping);
  }

  /** Whether the class of structural zeros could hold this unit. */
  public boolean isAllZero(int unit) {
    return allZero.length > 0 && allZero[unit];
  }

  public boolean isCensored(int row) {
    return censoring.length > 0 && censoring[row] != 0;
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
