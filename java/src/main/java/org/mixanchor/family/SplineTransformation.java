package org.mixanchor.family;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RisingSpline;
import org.mixanchor.parameter.Column;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.ParameterBlock;

/**
 * A {@link RisingSpline} with estimated coefficients. The regression supplies a location and a
 * scale, so h leaves two knots where they are: those a quarter of the way in from each end. The
 * coordinates are the log ratios of neighbouring coefficients, and zeros make h(y) = y.
 */
final class SplineTransformation implements Transformation, ParameterBlock {
  /** A random walk in the log slope, which neither the response's units nor its sign affect. */
  private static final double STEP_DEVIATION = 1.5;

  private static final double FARTHEST = 25;

  private final double[] knots;
  private final double lowerFixed;
  private final RisingSpline[] basis;

  /** Each term's share of the rise between the two fixed knots, when all coefficients are one. */
  private final double[] shares;

  SplineTransformation(double[] knots) {
    this.knots = knots;
    int in = knots.length / 4;
    lowerFixed = knots[in];
    double upperFixed = knots[knots.length - 1 - in];
    basis = new RisingSpline[knots.length + 1];
    shares = new double[basis.length];
    for (int m = 0; m < basis.length; m++) {
      double[] alone = new double[basis.length];
      alone[m] = 1;
      basis[m] = new RisingSpline(knots, alone);
      shares[m] =
          (basis[m].value(upperFixed) - basis[m].value(lowerFixed)) / (upperFixed - lowerFixed);
    }
  }

  @Override
  public double fixed(double y) {
    return y;
  }

  @Override
  public double logFixedSlope(double y) {
    return 0;
  }

  @Override
  public Inverse newInverse() {
    return new SplineInverse(this, knots, lowerFixed);
  }

  @Override
  public List<ParameterBlock> blocks() {
    return List.of(this);
  }

  @Override
  public int terms() {
    return basis.length;
  }

  @Override
  public double[][] values(double[] y) {
    double[][] values = new double[basis.length][y.length];
    for (int m = 0; m < basis.length; m++) {
      RisingSpline term = basis[m];
      double origin = term.value(lowerFixed);
      Arrays.setAll(values[m], i -> term.value(y[i]) - origin);
    }
    return values;
  }

  @Override
  public double[][] slopes(double[] y) {
    return Arrays.stream(basis)
        .map(term -> Arrays.stream(y).map(term::slope).toArray())
        .toArray(double[][]::new);
  }

  @Override
  public double[] coefficients(double[] dispersions, int from) {
    double[] w = new double[basis.length];
    w[0] = 1;
    for (int m = 1; m < w.length; m++) {
      w[m] = w[m - 1] * Math.exp(dispersions[from + m - 1]);
    }
    Kernels.scale(w, 1 / Kernels.dot(w, shares, w.length), w, w.length);
    return w;
  }

  /** A coordinate multiplies all later coefficients, and all are then scaled back. */
  @Override
  public double[][] logDerivatives(double[] coefficients) {
    double[][] derivatives = new double[knots.length][basis.length];
    double later = 0;
    for (int d = knots.length - 1; d >= 0; d--) {
      later += coefficients[d + 1] * shares[d + 1];
      Arrays.fill(derivatives[d], 0, d + 1, -later);
      Arrays.fill(derivatives[d], d + 1, basis.length, 1 - later);
    }
    return derivatives;
  }

  @Override
  public List<Coordinate> coordinates() {
    DispersionPrior prior = DispersionPrior.of(u -> -u * u / (2 * STEP_DEVIATION * STEP_DEVIATION));
    return Collections.nCopies(
        knots.length, new Coordinate(Coordinate.Sharing.SHARED, 0, -FARTHEST, FARTHEST, prior));
  }

  @Override
  public List<Column> columns() {
    return IntStream.range(0, basis.length)
        .mapToObj(m -> Column.numbered("spline", false, m))
        .toList();
  }

  @Override
  public double[] constrain(double[] coordinates, int from) {
    return coefficients(coordinates, from);
  }

  @Override
  public void unconstrain(double[] columns, double[] coordinates, int from) {
    for (int d = 0; d < knots.length; d++) {
      coordinates[from + d] = Math.log(columns[d + 1]) - Math.log(columns[d]);
    }
  }

  @Override
  public void rescale(double[] coordinates, int from, double unit, double[][] effects) {
    // A slope has no units.
  }
}
