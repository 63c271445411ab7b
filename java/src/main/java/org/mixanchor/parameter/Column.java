package org.mixanchor.parameter;

/**
 * A column of the table of draws.
 *
 * @param name such as beta or sigma
 * @param component its class, or {@link #NONE} if all share it
 * @param term a position among the predictors, concomitants and random effects, in that order. A
 *     concomitant's counts the first response's predictors.
 * @param secondTerm of a correlation
 * @param response its number, or {@link #NONE} for a parameter of the weights
 */
public record Column(String name, int component, int term, int secondTerm, int response) {
  public static final int NONE = -1;

  Column(String name, int component, int term, int secondTerm) {
    this(name, component, term, secondTerm, NONE);
  }

  Column(String name, int component, int term) {
    this(name, component, term, NONE);
  }
}
