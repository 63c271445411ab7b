package org.mixanchor.model;

/**
 * A column-major table of draws, as users see it. The columns are each component's coefficients,
 * the shared coefficients, the k weights, the standard deviations, and for components 2 to k the
 * coefficients of their log odds against the first.
 */
public final class Draws {
  /** A weight that underflowed still needs a finite log. */
  private static final double LEAST_WEIGHT = 1e-300;

  private final Shape shape;
  private final int count;
  private final double[] values;

  public Draws(Shape shape, double[] values) {
    this.shape = shape;
    this.values = values;
    count = values.length / width(shape);
  }

  public Draws(Shape shape, int count) {
    this(shape, new double[Math.multiplyExact(count, width(shape))]);
  }

  /** The number of columns. */
  public static int width(Shape shape) {
    return firstWeight(shape)
        + shape.k()
        + shape.variances()
        + (shape.k() - 1) * shape.concomitants();
  }

  /** The column of the first component's weight. */
  public static int firstWeight(Shape shape) {
    return shape.k() * shape.p() + shape.shared();
  }

  public Shape shape() {
    return shape;
  }

  public int count() {
    return count;
  }

  public double[] values() {
    return values;
  }

  /** Stores a draw with its weights, which under concomitants are averages over the units. */
  public void set(int draw, Parameters parameters, double[] weights) {
    double[] row = new double[width(shape)];
    int at = parameters.copyCoefficients(row);
    for (double weight : weights) {
      row[at++] = weight;
    }
    for (int v = 0; v < shape.variances(); v++) {
      row[at++] = 1 / Math.sqrt(parameters.precision[v]);
    }
    if (at < row.length) {
      System.arraycopy(parameters.contrasts(), 0, row, at, row.length - at);
    }
    for (int column = 0; column < row.length; column++) {
      values[draw + count * column] = row[column];
    }
  }

  public Parameters get(int draw) {
    double[] row = new double[width(shape)];
    for (int column = 0; column < row.length; column++) {
      row[column] = values[draw + count * column];
    }
    Parameters parameters = new Parameters(shape);
    int at = parameters.setCoefficients(row);
    for (int j = 0; j < shape.k(); j++) {
      parameters.mixing[j][0] = Math.log(Math.max(row[at++], LEAST_WEIGHT));
    }
    for (int v = 0; v < shape.variances(); v++) {
      parameters.setLogPrecision(v, -2 * Math.log(row[at++]));
    }
    if (shape.concomitants() > 0) {
      parameters.setContrasts(row, at);
    }
    return parameters;
  }

  /** At most so many draws, evenly spaced. */
  public Parameters[] spaced(int most) {
    Parameters[] chosen = new Parameters[Math.min(most, count)];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = get((int) ((long) i * count / chosen.length));
    }
    return chosen;
  }

  public Parameters[] all() {
    return spaced(count);
  }
}
