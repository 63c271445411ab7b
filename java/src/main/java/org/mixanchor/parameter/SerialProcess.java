package org.mixanchor.parameter;

import java.util.List;

/**
 * A Gaussian process in continuous time, which adds to each subject's errors. Its covariance is s²
 * exp(−ρ|t − t′|), or for Brownian motion s² min(t, t′).
 *
 * <p>The coordinates are log s and log ρ, with time in units of {@code timeScale}.
 *
 * @param stationary whether it is the first of those, AR(1)
 * @param timeScale a typical distance between a subject's times
 * @param ownDeviation whether each component has its own s
 */
public record SerialProcess(boolean stationary, double timeScale, boolean ownDeviation)
    implements ParameterBlock {
  private static final double START = -0.7;
  private static final double FARTHEST_LOG = 16;

  /**
   * Of the log of the range 1/ρ. A range far below the gaps looks like independent errors, and one
   * far above the span like a random intercept, so only the prior keeps it from straying there.
   */
  private static final double SPREAD = 1.5;

  @Override
  public List<Coordinate> coordinates() {
    Coordinate.Sharing sharing = ownDeviation ? Coordinate.Sharing.OWN : Coordinate.Sharing.SHARED;
    Coordinate deviation =
        new Coordinate(sharing, START, -FARTHEST_LOG, FARTHEST_LOG, EffectCovariance.DEVIATION);
    DispersionPrior logNormal =
        new DispersionPrior(
            "range",
            timeScale,
            false,
            (u, median) -> -Math.pow((u + Math.log(median / timeScale)) / SPREAD, 2) / 2);
    Coordinate rate =
        new Coordinate(Coordinate.Sharing.SHARED, 0, -FARTHEST_LOG, FARTHEST_LOG, logNormal);
    return stationary ? List.of(deviation, rate) : List.of(deviation);
  }

  @Override
  public List<Column> columns() {
    Column deviation = new Column("serial_sd", ownDeviation ? 0 : Column.NONE, Column.NONE);
    Column rate = new Column("serial_rate", Column.NONE, Column.NONE);
    return stationary ? List.of(deviation, rate) : List.of(deviation);
  }

  /** The number of its coordinates. */
  public int size() {
    return stationary ? 2 : 1;
  }

  /** s², in the user's units of time. */
  public double variance(double[] coordinates, int from) {
    return Math.exp(2 * coordinates[from]) / (stationary ? 1 : timeScale);
  }

  /** ρ likewise. Brownian motion forgets nothing. */
  public double rate(double[] coordinates, int from) {
    return stationary ? Math.exp(coordinates[from + 1]) / timeScale : 0;
  }

  @Override
  public double[] constrain(double[] coordinates, int from) {
    double deviation = Math.sqrt(variance(coordinates, from));
    return stationary
        ? new double[] {deviation, rate(coordinates, from)}
        : new double[] {deviation};
  }

  @Override
  public void unconstrain(double[] columns, double[] coordinates, int from) {
    coordinates[from] = Math.log(columns[0] * (stationary ? 1 : Math.sqrt(timeScale)));
    if (stationary) {
      coordinates[from + 1] = Math.log(columns[1] * timeScale);
    }
  }

  @Override
  public void rescale(double[] coordinates, int from, double unit, double[][] effects) {
    coordinates[from] += Math.log(unit);
  }
}
