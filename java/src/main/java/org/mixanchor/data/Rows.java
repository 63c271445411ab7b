package org.mixanchor.data;

import java.util.Arrays;

/**
 * One response's rows. An array that its model does not have is empty.
 *
 * @param x the predictors, an array a column, with the shared ones last
 * @param y the response
 * @param trials each row's binomial trials
 * @param offset each row's offset
 * @param weights each row's frequency within its unit
 * @param censoring each row's: −1 if its response is lower than y, 1 if it is higher, else 0
 * @param entry for a time to an event, when each row came under observation
 * @param effects the predictors of the random effects, an array a column
 * @param untransformed the response as given, if y is a transformation of it
 * @param scale the size of one unit of y, in those that it had before it was standardised
 * @param grouping which rows each unit has; it may have none
 * @param predictor the linear predictor that each column of x belongs to
 */
public record Rows(
    double[][] x,
    double[] y,
    double[] trials,
    double[] offset,
    double[] weights,
    double[] censoring,
    double[] entry,
    double[][] effects,
    double[] untransformed,
    double scale,
    Grouping grouping,
    int[] predictor) {

  /** Nothing but predictors and a response. */
  public static Rows of(double[][] x, double[] y, Grouping grouping) {
    double[] none = {};
    return new Rows(
        x, y, none, none, none, none, none, new double[0][], none, 1, grouping, new int[x.length]);
  }

  /** The same rows on another scale. */
  public Rows rescaled(
      double[][] newX, double[] newY, double[] newOffset, double[][] newEffects, double newScale) {
    return new Rows(
        newX,
        newY,
        trials,
        newOffset,
        weights,
        censoring,
        entry,
        newEffects,
        untransformed,
        newScale,
        grouping,
        predictor);
  }

  /** The same rows as times to an event, with this censoring and these times of entry. */
  public Rows followed(double[] newCensoring, double[] newEntry) {
    return new Rows(
        x,
        y,
        trials,
        offset,
        weights,
        newCensoring,
        newEntry,
        effects,
        untransformed,
        scale,
        grouping,
        predictor);
  }

  /** The same rows with other predictors. */
  public Rows withColumns(double[][] newX, int[] newPredictor) {
    return new Rows(
        newX,
        y,
        trials,
        offset,
        weights,
        censoring,
        entry,
        effects,
        untransformed,
        scale,
        grouping,
        newPredictor);
  }

  /** The same rows with some of the predictors. */
  public Rows withColumns(int[] kept) {
    return withColumns(
        Arrays.stream(kept).mapToObj(a -> x[a]).toArray(double[][]::new),
        Arrays.stream(kept).map(a -> predictor[a]).toArray());
  }

  public int count() {
    return y.length;
  }

  /** A response before any transformation. */
  public double given(int row) {
    return (untransformed.length == 0 ? y : untransformed)[row];
  }

  public boolean isCensored(int row) {
    return censoring.length > 0 && censoring[row] != 0;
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

  /** Whether the unit has no response but zeros. */
  public boolean areAllZero(int unit) {
    for (int position = 0; position < grouping.size(unit); position++) {
      int row = grouping.row(unit, position);
      if (given(row) != 0 && weight(row) != 0) {
        return false;
      }
    }
    return true;
  }
}
