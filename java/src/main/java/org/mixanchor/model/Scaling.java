package org.mixanchor.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;

/**
 * The standard scale on which the engine works, and the way back to the user's.
 *
 * <p>Predictors become an orthonormal basis, and a normal response its standardised least-squares
 * residual. Nothing then depends on units or origins, and sums of squares lose no digits.
 */
public final class Scaling {
  /** An exact fit leaves only rounding, which must not be blown up into data. */
  private static final double LEAST_RESIDUAL = 1e-7;

  private final Basis predictors;
  private final Basis concomitants;
  private final Data data;
  private final double[] leastSquares;
  private final double scatter;
  private final double reach;
  private final double[] origin;
  private final double unit;
  private final double[] meanRow;

  /** {@code names} has the predictors' columns and then the concomitants'. */
  public Scaling(Data raw, Family family, String[] names, Progress progress) {
    int n = raw.rows();
    int columns = raw.x().length;
    double[] weights = IntStream.range(0, n).mapToDouble(raw::weight).toArray();
    predictors = new Basis(raw.x(), weights, names, progress);
    concomitants =
        new Basis(
            raw.concomitant(),
            raw.concomitant().length == 0 ? new double[0] : raw.copies(),
            Arrays.copyOfRange(names, columns, names.length),
            progress);
    double[] residual = new double[n];
    Arrays.setAll(residual, i -> family.empiricalEta(raw.y()[i], raw.trials(i)) - raw.offset(i));
    double mean = Kernels.dot(residual, weights, n) / predictors.totalWeight();
    double spread = predictors.rootMeanSquare(Arrays.stream(residual).map(e -> e - mean).toArray());
    if (family.isNormal() && !(spread > 1e-14 * Math.abs(mean))) {
      throw new IllegalArgumentException("The response is constant, so there is nothing to fit.");
    }
    leastSquares = predictors.removeFit(residual, progress);
    double freedom = Math.max(1, predictors.totalWeight() - columns) / predictors.totalWeight();
    double error = predictors.rootMeanSquare(residual) / Math.sqrt(freedom);
    meanRow = IntStream.range(0, columns).mapToDouble(predictors::mean).toArray();
    boolean normal = family.isNormal();
    unit = normal ? Math.max(error, LEAST_RESIDUAL * spread) : 1;
    scatter = normal ? 1 : error * error;
    origin = normal ? leastSquares : new double[columns];
    Kernels.scale(residual, 1 / unit, residual, n);
    double squares = predictors.rootMeanSquare(Arrays.stream(residual).map(e -> e * e).toArray());
    reach = Math.max(1, squares * squares / (freedom * freedom));
    data =
        new Data(
            predictors.columns(),
            normal ? residual : raw.y(),
            raw.trials(),
            normal ? new double[0] : raw.offset(),
            raw.weights(),
            concomitants.columns(),
            raw.grouping());
  }

  /** The data on the standard scale. */
  public Data data() {
    return data;
  }

  public Basis predictors() {
    return predictors;
  }

  public Basis concomitants() {
    return concomitants;
  }

  /** The size of one standard unit of the linear predictor. */
  public double unit() {
    return unit;
  }

  /** The least-squares coefficients of the empirical linear predictor, on the standard scale. */
  public double[] leastSquares() {
    return IntStream.range(0, origin.length)
        .mapToDouble(a -> leastSquares[a] - origin[a])
        .toArray();
  }

  /** Its residual variance, on the standard scale. */
  public double scatter() {
    return scatter;
  }

  /**
   * A normal response's mean squared residual, with each row weighted by that square: how far off
   * the rows that stray are, however few. It is 3 for normal residuals, and at least 1.
   */
  public double reach() {
    return reach;
  }

  /** The components in order of their line's height at the mean predictor. */
  public int[] byHeight(Parameters standard) {
    int k = standard.shape.k();
    double[] height = new double[k];
    int[] order = new int[k];
    for (int j = 0; j < k; j++) {
      height[j] = Kernels.dot(standard.coefficients[j], meanRow, standard.shape.p());
      int at = j;
      for (; at > 0 && height[order[at - 1]] > height[j]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = j;
    }
    return order;
  }

  /** Turns one component's standard coefficients into the user's, in place. */
  public void toOriginal(double[] coefficients) {
    for (int a = 0; a < origin.length; a++) {
      coefficients[a] = origin[a] + unit * coefficients[a];
    }
    predictors.toOriginal(coefficients);
  }

  /** Turns standard parameters into the user's, in place. */
  public void toOriginal(Parameters parameters) {
    for (int j = 0; j < parameters.shape.k(); j++) {
      toOriginal(parameters.coefficients[j]);
      parameters.precision[j] /= unit * unit;
      if (parameters.shape.concomitants() > 0) {
        concomitants.toOriginal(parameters.mixing[j]);
      }
    }
  }

  /** The inverse of {@link #toOriginal(double[])}. */
  public void toStandard(double[] coefficients) {
    predictors.toStandard(coefficients);
    for (int a = 0; a < origin.length; a++) {
      coefficients[a] = (coefficients[a] - origin[a]) / unit;
    }
  }

  /** The inverse of {@link #toOriginal(Parameters)}. */
  public void toStandard(Parameters parameters) {
    for (int j = 0; j < parameters.shape.k(); j++) {
      toStandard(parameters.coefficients[j]);
      parameters.precision[j] *= unit * unit;
      if (parameters.shape.concomitants() > 0) {
        concomitants.toStandard(parameters.mixing[j]);
      }
    }
  }
}
