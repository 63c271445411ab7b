package org.mixanchor.parameter;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Values that rise from zero, such as an ordinal response's thresholds after the first.
 *
 * @param name in the table of draws
 * @param coordinates of each value's {@link #gap} above the one before, all shared or all own
 */
public record Increasing(String name, List<Coordinate> coordinates) implements ParameterBlock {
  /**
   * log(1 + exp u). A wide gap is linear in u, so where it rises with an intercept, as when the
   * lowest category is rare, the ridge of the likelihood is straight.
   */
  public static double gap(double u) {
    return Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));
  }

  /** Its derivative. */
  public static double gapSlope(double u) {
    return 1 / (1 + Math.exp(-u));
  }

  /** Its inverse. */
  public static double coordinateOf(double gap) {
    return gap + Math.log(-Math.expm1(-gap));
  }

  /** A prior for the log of a gap, as one for its coordinate. */
  public static DispersionPrior priorOf(DispersionPrior ofLog) {
    return new DispersionPrior(
        ofLog.setting(),
        ofLog.usual(),
        ofLog.inResponseUnits(),
        (u, constant) ->
            ofLog.logDensity().applyAsDouble(Math.log(gap(u)), constant)
                + Math.log(gapSlope(u) / gap(u)));
  }

  @Override
  public ParameterBlock byComponent() {
    return new Increasing(name, coordinates.stream().map(Coordinate::byComponent).toList());
  }

  @Override
  public List<Column> columns() {
    return IntStream.range(0, coordinates.size())
        .mapToObj(
            d -> Column.numbered(name, coordinates.get(d).sharing() == Coordinate.Sharing.OWN, d))
        .toList();
  }

  @Override
  public double[] constrain(double[] unconstrained, int from) {
    double[] values = new double[coordinates.size()];
    for (int d = 0; d < values.length; d++) {
      values[d] = (d == 0 ? 0 : values[d - 1]) + gap(unconstrained[from + d]);
    }
    return values;
  }

  @Override
  public void unconstrain(double[] columns, double[] unconstrained, int from) {
    for (int d = 0; d < columns.length; d++) {
      unconstrained[from + d] = coordinateOf(columns[d] - (d == 0 ? 0 : columns[d - 1]));
    }
  }

  @Override
  public void rescale(double[] unconstrained, int from, double unit, double[][] effects) {
    for (int d = 0; d < coordinates.size(); d++) {
      unconstrained[from + d] = coordinateOf(unit * gap(unconstrained[from + d]));
    }
  }
}
