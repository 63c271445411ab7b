package org.mixanchor.twostep;

/** A regression of an outcome on the classes, with the memberships held fixed. For one thread. */
interface ClassRegression {
  double[] start();

  /** Moves {@code at} to the replicate's mode, and says whether it got there. */
  boolean fit(double[] at, double[][] membership, double[] weights, BayesianBootstrap bootstrap);

  /** A row of the table of draws. */
  double[] describe(double[] at);
}
