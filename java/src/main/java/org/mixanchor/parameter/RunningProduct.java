package org.mixanchor.parameter;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Positive values after a first that is one, such as a baseline hazard's in its later pieces.
 *
 * @param name in the table of draws
 * @param coordinates the log of each value over the one before, all shared or all own
 */
public record RunningProduct(String name, List<Coordinate> coordinates) implements ParameterBlock {
  @Override
  public ParameterBlock byComponent() {
    return new RunningProduct(name, coordinates.stream().map(Coordinate::byComponent).toList());
  }

  @Override
  public List<Column> columns() {
    boolean own = coordinates.get(0).sharing() == Coordinate.Sharing.OWN;
    return IntStream.range(0, coordinates.size())
        .mapToObj(d -> Column.numbered(name, own, d))
        .toList();
  }

  @Override
  public double[] constrain(double[] unconstrained, int from) {
    double[] values = new double[coordinates.size()];
    for (int d = 0; d < values.length; d++) {
      values[d] = (d == 0 ? 1 : values[d - 1]) * Math.exp(unconstrained[from + d]);
    }
    return values;
  }

  @Override
  public void unconstrain(double[] columns, double[] unconstrained, int from) {
    for (int d = 0; d < columns.length; d++) {
      unconstrained[from + d] = Math.log(columns[d] / (d == 0 ? 1 : columns[d - 1]));
    }
  }

  @Override
  public void rescale(double[] unconstrained, int from, double unit, double[][] effects) {
    // Ratios have no units.
  }
}
