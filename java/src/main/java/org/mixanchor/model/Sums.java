package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Quadratic;

/** All that the parameters' conditionals need to know of the rows and their allocation. */
public final class Sums {
  /** Each component's log likelihood in its coefficients; see {@link Family#expand}. */
  public final Quadratic[] components;

  /** The units in each component. */
  public final double[] units;

  /** The rows in each component. */
  public final double[] rows;

  /** The log likelihood of the allocation in the concomitant contrasts. */
  public Quadratic contrasts;

  private final Shape shape;

  public Sums(Shape shape) {
    this.shape = shape;
    components = new Quadratic[shape.k()];
    Arrays.setAll(components, j -> new Quadratic(shape.columns()));
    units = new double[shape.k()];
    rows = new double[shape.k()];
    contrasts = new Quadratic((shape.k() - 1) * shape.concomitants());
  }

  public static Sums[] array(Shape shape, int length) {
    Sums[] array = new Sums[length];
    Arrays.setAll(array, i -> new Sums(shape));
    return array;
  }

  public void clear() {
    for (Quadratic component : components) {
      component.clear();
    }
    Arrays.fill(units, 0);
    Arrays.fill(rows, 0);
    contrasts.clear();
  }

  /** Becomes the total of the parts, added in order. */
  public void setToTotal(Sums[] parts) {
    clear();
    for (Sums part : parts) {
      for (int j = 0; j < components.length; j++) {
        components[j].add(part.components[j]);
        units[j] += part.units[j];
        rows[j] += part.rows[j];
      }
      contrasts.add(part.contrasts);
    }
  }

  /** The gamma shape of distinct precision number v, given the allocation. */
  public double precisionShape(int v, Prior prior) {
    double total = 0;
    for (int j = v; j < lastSharing(v); j++) {
      total += Math.max(rows[j], 0);
    }
    return prior.shape() + total / 2;
  }

  /** Its rate, given the coefficients too. */
  public double precisionRate(int v, Parameters at, Prior prior) {
    double total = 0;
    for (int j = v; j < lastSharing(v); j++) {
      total += components[j].squares(at.coefficients[j]);
    }
    return prior.rate() + total / 2;
  }

  private int lastSharing(int v) {
    return shape.ownVariances() ? v + 1 : shape.k();
  }
}
