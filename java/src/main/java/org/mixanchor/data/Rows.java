package org.mixanchor.data;

/**
 * One response's rows. An array that its model does not have is empty.
 *
 * @param x the predictors, an array a column, with the shared ones last
 * @param y the response
 * @param trials each row's binomial trials
 * @param offset each row's offset
 * @param weights each row's frequency within its unit
 * @param censoring each row's: −1 if its response is at the lower limit, 1 at the upper, else 0
 * @param effects the predictors of the random effects, an array a column
 * @param grouping which rows each unit has; it may have none
 */
public record Rows(
    double[][] x,
    double[] y,
    double[] trials,
    double[] offset,
    double[] weights,
    double[] censoring,
    double[][] effects,
    Grouping grouping) {

  /** Nothing but predictors and a response. */
  public static Rows of(double[][] x, double[] y, Grouping grouping) {
    double[] none = {};
    return new Rows(x, y, none, none, none, none, new double[0][], grouping);
  }

  /** The same rows on another scale. */
  public Rows rescaled(double[][] newX, double[] newY, double[] newOffset, double[][] newEffects) {
    return new Rows(newX, newY, trials, newOffset, weights, censoring, newEffects, grouping);
  }

  public int count() {
    return y.length;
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
      if (y[row] != 0 && weight(row) != 0) {
        return false;
      }
    }
    return true;
  }
}
