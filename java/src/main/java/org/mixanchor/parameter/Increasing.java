package org.mixanchor.parameter;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Values that rise from zero, such as an ordinal response's thresholds after the first.
 *
 * @param name in the table of draws
 * @param coordinates the log of each value's gap above the one before, all shared or all own
 */
public record Increasing(String name, List<Coordinate> coordinates) implements ParameterBlock {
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
  public double[] constrain(double[] logGaps, int from) {
    double[] values = new double[coordinates.size()];
    for (int d = 0; d < values.length; d++) {
      values[d] = (d == 0 ? 0 : values[d - 1]) + Math.exp(logGaps[from + d]);
    }
    return values;
  }

  @Override
  public void unconstrain(double[] columns, double[] logGaps, int from) {
    for (int d = 0; d < columns.length; d++) {
      logGaps[from + d] = Math.log(columns[d] - (d == 0 ? 0 : columns[d - 1]));
    }
  }

  @Override
  public void rescale(double[] logGaps, int from, double unit, double[][] effects) {
    for (int d = 0; d < coordinates.size(); d++) {
      logGaps[from + d] += Math.log(unit);
    }
  }
}
