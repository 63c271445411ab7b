package org.mixanchor.family;

import java.util.List;
import java.util.Optional;
import org.mixanchor.data.RowBlock;
import org.mixanchor.data.Rows;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ParameterBlock;

/**
 * The distribution of one response given its linear predictor, eta, and the dispersions on their
 * unconstrained scales. It works on a block of rows at a time, and keeps no state.
 *
 * <p>Eta alone takes an offset and random effects. Any later linear predictors are in {@link
 * RowTerms#later}.
 */
public interface Family {
  /** Its own parameters. The first block may differ by component. */
  default List<? extends ParameterBlock> dispersions() {
    return List.of();
  }

  /** How many values those are. */
  default int coordinates() {
    return dispersions().stream().mapToInt(block -> block.coordinates().size()).sum();
  }

  /** What the first of them gains from one regression through all the data to one of k. */
  default double narrowing(int k) {
    return 2 * Math.log(k);
  }

  /** The number of its linear predictors. */
  default int predictors() {
    return 1;
  }

  /** Whether this response is possible. */
  boolean allows(double y, double trials);

  /** Whether this response has a probability, not a density. */
  boolean hasMassAt(double y);

  /** A finite linear predictor that suits this one response, to start from; NaN if any does. */
  double empiricalEta(double y, double trials);

  /** The same for any of the linear predictors. */
  default double empiricalEta(int predictor, double y, double trials) {
    return empiricalEta(y, trials);
  }

  /** The least default prior variance of a standardised coefficient. */
  double leastPriorVariance();

  /** The default prior correlation of a term's coefficients in two linear predictors. */
  default double priorCorrelation() {
    return 0;
  }

  /** What no parameter affects, to be kept as the block's constants. */
  default double[][] prepare(RowBlock block) {
    return new double[0][];
  }

  /** out = log density + shift. It may use the scratch space of {@code terms}. */
  void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms);

  /** Fills in each row's log density and its derivatives. */
  void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms);

  /** Turns the first n linear predictors into expected responses, for one trial. */
  void mean(double[] eta, double[] dispersions, int n, RowTerms terms);

  /** The variance function of a generalised linear model, at this mean. */
  double variance(double mean, double[] dispersions);

  /** A new response. */
  double draw(double eta, double[] dispersions, double trials, RandomStream random);

  /** The same, given all of a row's linear predictors. */
  default double draw(double[] eta, double[] dispersions, double trials, RandomStream random) {
    return draw(eta[0], dispersions, trials, random);
  }

  /**
   * Whether a linear map of the response is the same map of eta, so that it can be standardised.
   */
  default boolean isEquivariant() {
    return false;
  }

  /** Whether the expected response is eta itself. */
  default boolean hasLinearMean() {
    return false;
  }

  /** Each response's censoring, as {@link Rows} holds it. */
  default double[] censoring(double[] y) {
    return new double[0];
  }

  /** The family of this one's responses, censored at these limits. */
  default Family censored(double lower, double upper) {
    throw new IllegalArgumentException("This `family` takes no `limits`.");
  }

  /** The family in which any of this one's responses may be replaced by a zero. */
  default Family withExcessZeros() {
    if (isEquivariant() || hasMassAt(0)) {
      throw new IllegalArgumentException("This `family` takes no `excessZeros`.");
    }
    return new ExcessZeros(this);
  }

  /** What the response goes through before this family describes it. */
  default Optional<Transformation> transformation() {
    return Optional.empty();
  }

  /** Its hazard, if the response is a time to an event. */
  default Optional<Hazards> hazards() {
    return Optional.empty();
  }

  /** Whether it has so few values that many rows may be the same. */
  default boolean hasFewValues() {
    return false;
  }

  /** Whether the linear predictors are log odds of categories, so that counts can be sufficient. */
  default boolean isMultinomial() {
    return false;
  }

  /** Whether the errors are normal, so that sums of squares are sufficient. */
  default boolean isNormal() {
    return false;
  }
}
