package org.mixanchor.parameter;

import java.util.List;

/**
 * A family's parameter whose value is floor + exp(power · u), for an unconstrained u.
 *
 * @param name in the table of draws
 * @param floor which the value stays above
 * @param power 1, or −1/2 for a standard deviation whose u is the log precision
 * @param inResponseUnits whether the value is in the units of the linear predictor
 * @param coordinate u
 */
public record Dispersion(
    String name, double floor, double power, boolean inResponseUnits, Coordinate coordinate)
    implements ParameterBlock {
  /** The errors' scale, held as a log precision. */
  public static final Dispersion SIGMA =
      new Dispersion("sigma", 0, -0.5, true, shared(0, -200, 200, DispersionPrior.PRECISION));

  /** A value above the floor, whose excess has its log between these bounds. */
  public static Dispersion above(
      String name, double floor, double start, double least, double most, DispersionPrior prior) {
    return new Dispersion(name, floor, 1, false, shared(start, least, most, prior));
  }

  private static Coordinate shared(double start, double least, double most, DispersionPrior prior) {
    return new Coordinate(Coordinate.Sharing.SHARED, start, least, most, prior);
  }

  @Override
  public Dispersion byComponent() {
    return with(Coordinate.Sharing.OWN, coordinate.start());
  }

  @Override
  public Dispersion fixedAt(double value) {
    double u = Math.log(value - floor) / power;
    if (coordinate.prior().isOfPrecision()) {
      throw new IllegalArgumentException("`" + name + "` cannot be fixed in this family.");
    }
    if (!(value >= floor)) {
      throw new IllegalArgumentException("`" + name + "` must be at least " + floor + ".");
    }
    return with(Coordinate.Sharing.FIXED, coordinate.bounded(u));
  }

  private Dispersion with(Coordinate.Sharing sharing, double start) {
    Coordinate changed =
        new Coordinate(sharing, start, coordinate.least(), coordinate.most(), coordinate.prior());
    return new Dispersion(name, floor, power, inResponseUnits, changed);
  }

  @Override
  public List<Coordinate> coordinates() {
    return List.of(coordinate);
  }

  @Override
  public List<Column> columns() {
    return switch (coordinate.sharing()) {
      case OWN -> List.of(new Column(name, 0, Column.NONE));
      case SHARED -> List.of(new Column(name, Column.NONE, Column.NONE));
      case FIXED -> List.of();
    };
  }

  @Override
  public double[] constrain(double[] coordinates, int from) {
    return new double[] {floor + Math.exp(power * coordinates[from])};
  }

  @Override
  public void unconstrain(double[] columns, double[] coordinates, int from) {
    coordinates[from] =
        columns.length == 0 ? coordinate.start() : Math.log(columns[0] - floor) / power;
  }

  @Override
  public void rescale(double[] coordinates, int from, double unit, double[][] effects) {
    if (inResponseUnits) {
      coordinates[from] += Math.log(unit) / power;
    }
  }
}
