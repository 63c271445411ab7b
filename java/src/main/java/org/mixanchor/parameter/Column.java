package org.mixanchor.parameter;

/**
 * A column of the table of draws.
 *
 * @param name such as beta or sigma
 * @param component its class, or {@link #NONE} if all share it
 * @param term a position among the predictors, concomitants and random effects, in that order. A
 *     concomitant's counts the first response's predictors.
 * @param secondTerm of a correlation
 * @param position within a vector of values that belong to no term, such as thresholds
 * @param response its number, or {@link #NONE} for a parameter of the weights
 */
public record Column(
    String name, int component, int term, int secondTerm, int position, int response) {
  public static final int NONE = -1;

  Column(String name, int component, int term, int secondTerm) {
    this(name, component, term, secondTerm, NONE, NONE);
  }

  /** One of a block's vector of values: the first component's, or one that all share. */
  public static Column numbered(String name, boolean own, int position) {
    return new Column(name, own ? 0 : NONE, NONE, NONE, position, NONE);
  }

  Column(String name, int component, int term) {
    this(name, component, term, NONE);
  }
}
