package org.mixanchor.component;

import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseParameters;

/**
 * One thread's arithmetic on a block, for class j. Each method is given {@code eta}, that class's
 * linear predictor for each row, without any random effects.
 */
public interface ComponentDensity {
  /** out[u] = shift + the log density of unit u. */
  void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out);

  /** The same before {@link #accumulate}, some of whose work it may do at little cost. */
  default void logDensityToAccumulate(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    logDensity(block, at, j, eta, shift, out);
  }

  /** Adds the units to the class's statistics, each weighted by its responsibility. */
  void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out);

  /** What each of the block's y is expected to be near: eta, unless y has yet to be transformed. */
  default double[] fittedToBlock(RowBlock block, ResponseParameters at, int j, double[] eta) {
    return eta;
  }

  /** Turns eta into each row's expected response, for one trial. */
  void mean(RowBlock block, ResponseParameters at, int j, double[] eta);

  /** The same, averaged over a new subject's random effects. */
  default void marginalMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    mean(block, at, j, eta);
  }

  /** Adds to each row the variance of a new subject's random effects there. */
  default void addEffectVariance(RowBlock block, ResponseParameters at, int j, double[] out) {}

  /** Adds to each row the variance of any serial process there. */
  default void addErrorVariance(RowBlock block, ResponseParameters at, int j, double[] out) {}

  /** A new response of row i. */
  double draw(
      RowBlock block,
      ResponseParameters at,
      int j,
      int i,
      double eta,
      double trials,
      RandomStream random);

  /** Adds a new subject's random effects, if there are any, to the eta of unit u's rows. */
  default void addNewEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {}

  /** After {@link #logDensity}: the same with a draw of the unit's own, given its responses. */
  default void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {}

  /** After {@link #logDensity}: as {@link #mean}, but averaged over each unit's own effects. */
  default void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    mean(block, at, j, eta);
  }

  /** After {@link #logDensity}: adds to each row the variance of its unit's own effects there. */
  default void addOwnVariance(RowBlock block, ResponseParameters at, int j, double[] out) {
    double[][] z = block.effects;
    Quadratic moments = new Quadratic(z.length);
    for (int u = 0; z.length > 0 && u < block.units; u++) {
      moments.clear();
      addEffectMoments(block, at, j, u, 1, moments);
      for (int a = 0; a < z.length; a++) {
        for (int b = 0; b < z.length; b++) {
          double covariance = moments.entry(a, b) - moments.linear[a] * moments.linear[b];
          for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
            out[i] += z[a][i] * z[b][i] * covariance;
          }
        }
      }
    }
  }

  /**
   * After {@link #logDensity}: adds unit u's expected effects, and their products, with a weight.
   */
  default void addEffectMoments(
      RowBlock block, ResponseParameters at, int j, int u, double weight, Quadratic out) {}
}
