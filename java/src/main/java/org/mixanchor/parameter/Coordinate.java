package org.mixanchor.parameter;

/**
 * One dispersion on its unconstrained scale.
 *
 * @param sharing among the components
 * @param start where a fit begins, on the standard scale; the value, if it is fixed
 * @param least the bound below, which keeps the arithmetic finite
 * @param most the bound above
 * @param prior of the unconstrained value
 */
public record Coordinate(
    Sharing sharing, double start, double least, double most, DispersionPrior prior) {
  /** Whether each component has its own value, all share one, or it is not estimated. */
  public enum Sharing {
    OWN,
    SHARED,
    FIXED
  }

  /** The same, with a value for each component. */
  public Coordinate byComponent() {
    return new Coordinate(Sharing.OWN, start, least, most, prior);
  }

  public boolean allows(double value) {
    return least <= value && value <= most;
  }

  public double bounded(double value) {
    return Math.max(least, Math.min(most, value));
  }
}
