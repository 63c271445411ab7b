package org.mixanchor.conditional;

import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;

/**
 * Some parameters' distribution given the others and the allocation. EM moves them to its mode, and
 * a Gibbs sweep draws from it if it is conjugate. One instance serves one thread.
 */
public interface FullConditional {
  /** Moves its parameters in {@code to} toward the mode, given statistics taken at {@code from}. */
  void maximise(Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to);

  /** Adds its log density's gradient where the statistics were taken, by the layout's vector. */
  void addGradient(Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient);

  /** Takes from statistics with second derivatives whatever {@link #precondition} needs of them. */
  default void takeCurvature(Statistics statistics, ConditionalPrior prior, Parameters at) {}

  /** Divides its part of a gradient by its curvature, which makes it about an M step. */
  void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient);

  /** One of known form. */
  interface Conjugate extends FullConditional {
    /** A draw with about this correlation to the current value. */
    void draw(
        Statistics statistics,
        ConditionalPrior prior,
        Parameters at,
        double correlation,
        RandomStream random);
  }

  /** One that is nearly normal, about a Newton step. */
  interface Approximate extends FullConditional {
    /** The vector that holds its parameters. After changing it, call {@link #set}. */
    double[] get(Parameters from);

    void set(Parameters to, double[] vector);

    /**
     * The normal approximation from statistics taken at {@code from}, with the other parameters as
     * {@code given}. Valid until the next call.
     */
    NormalConditional approximate(
        Statistics statistics, ConditionalPrior prior, Parameters from, Parameters given);

    @Override
    default void takeCurvature(Statistics statistics, ConditionalPrior prior, Parameters at) {
      approximate(statistics, prior, at, at);
    }

    @Override
    default void maximise(
        Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
      double[] vector = get(to);
      approximate(statistics, prior, from, to).moveToMean(vector);
      set(to, vector);
    }
  }
}
