package org.mixanchor.family;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RisingSpline;

/**
 * The inverse of a {@link SplineTransformation}, by linear interpolation in a table. An expected
 * response needs some twenty values for every row and draw, which roots would make far dearer.
 */
final class SplineInverse implements Transformation.Inverse {
  /** The cells of the table between two knots, and the values of h from which it is made. */
  private static final int CELLS = 128;

  /** The trapezoidal rule, which bears the inverse's sharp bends better than Gauss's. */
  private static final double[] NODES = new double[21];

  private static final double[] WEIGHTS = new double[NODES.length];

  static {
    Arrays.setAll(NODES, node -> (node - (NODES.length - 1) / 2.0) / 2);
    Arrays.setAll(WEIGHTS, node -> Math.exp(-NODES[node] * NODES[node] / 2));
    Kernels.scale(WEIGHTS, 1 / Kernels.sum(WEIGHTS, WEIGHTS.length), WEIGHTS, WEIGHTS.length);
  }

  private final Transformation transformation;
  private final double[] knots;
  private final double fixedKnot;

  /** The responses at equal steps of h, with a cell at each end for the straight tails. */
  private final double[] table;

  private double lowest;
  private double cellsAUnit;

  SplineInverse(Transformation transformation, double[] knots, double fixedKnot) {
    this.transformation = transformation;
    this.knots = knots;
    this.fixedKnot = fixedKnot;
    table = new double[CELLS * (knots.length - 1) + 3];
  }

  @Override
  public void moveTo(double[] dispersions, int from) {
    RisingSpline spline = new RisingSpline(knots, transformation.coefficients(dispersions, from));
    int last = knots.length - 1;
    int end = table.length - 2;
    double step = spline.value(knots[last]) / (end - 1);
    cellsAUnit = 1 / step;
    lowest = fixedKnot - spline.value(fixedKnot) - step;
    int next = 2;
    double below = 0;
    for (int t = 0; t < last; t++) {
      double width = (knots[t + 1] - knots[t]) / CELLS;
      for (int cell = 0; cell < CELLS; cell++) {
        double above = spline.value(t, (cell + 1.0) / CELLS);
        for (; next < end && (next - 1) * step < above; next++) {
          table[next] = knots[t] + width * (cell + ((next - 1) * step - below) / (above - below));
        }
        below = above;
      }
    }
    table[1] = knots[0];
    table[end] = knots[last];
    table[0] = knots[0] - step / spline.slope(Double.NEGATIVE_INFINITY);
    table[end + 1] = knots[last] + step / spline.slope(Double.POSITIVE_INFINITY);
  }

  @Override
  public double of(double transformed) {
    return at((transformed - lowest) * cellsAUnit);
  }

  private double at(double place) {
    int cell = Math.max(0, Math.min(table.length - 2, (int) place));
    return table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
  }

  @Override
  public double expected(double mean, double deviation) {
    double centre = (mean - lowest) * cellsAUnit;
    double spread = deviation * cellsAUnit;
    double total = 0;
    for (int node = 0; node < NODES.length; node++) {
      total += WEIGHTS[node] * at(centre + spread * NODES[node]);
    }
    return total;
  }
}
