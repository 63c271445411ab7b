package org.mixanchor.data;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A data set: its units, and each response's rows. An array that a model does not have is empty.
 *
 * @param responses at least one, all of the same units
 * @param frequencies how many units like it each one stands for
 * @param sampled whether those are sampling weights. They need not be whole, and a unit is then
 *     still one unit, with no copies to deal out among the classes.
 * @param allZero under zero inflation, whether each unit is zero wherever the zero class is
 * @param concomitant the predictors of the mixing weights, an array a column and an entry a unit
 */
public record Data(
    List<Rows> responses,
    double[] frequencies,
    boolean sampled,
    boolean[] allZero,
    double[][] concomitant) {

  /** With nothing known of the units but their rows. */
  public static Data of(Rows... responses) {
    return new Data(List.of(responses), new double[0], false, new boolean[0], new double[0][]);
  }

  /** The same units on another scale. */
  public Data rescaled(List<Rows> newResponses, double[][] newConcomitant) {
    return new Data(newResponses, frequencies, sampled, allZero, newConcomitant);
  }

  public Rows response(int r) {
    return responses.get(r);
  }

  /** Whether the class of structural zeros could hold this unit. */
  public boolean isAllZero(int unit) {
    return allZero.length > 0 && allZero[unit];
  }

  /** Whether the units are subjects, not rows. */
  public boolean isGrouped() {
    return responses.stream().anyMatch(rows -> rows.grouping().isGrouped());
  }

  /** The rows of all the responses. */
  public long rows() {
    return responses.stream().mapToLong(Rows::count).sum();
  }

  /** A unit's rows, over all the responses. */
  public int rows(int unit) {
    int rows = 0;
    for (Rows response : responses) {
      rows += response.grouping().size(unit);
    }
    return rows;
  }

  public int units() {
    return response(0).grouping().units();
  }

  public int[] allUnits() {
    return IntStream.range(0, units()).toArray();
  }

  public boolean hasCopies() {
    return frequencies.length > 0;
  }

  /** How many units this one stands for. */
  public double copies(int unit) {
    return hasCopies() ? frequencies[unit] : 1;
  }

  /** Each unit's copies. */
  public double[] copies() {
    return IntStream.range(0, units()).mapToDouble(this::copies).toArray();
  }
}
