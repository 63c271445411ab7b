package org.mixanchor.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.data.Data;
import org.mixanchor.data.EffectBasis;
import org.mixanchor.data.Rows;
import org.mixanchor.family.Family;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.ResponseParameters;

/**
 * One response's standard scale.
 *
 * <p>Predictors become an orthonormal basis, and a location-scale response its standardised
 * least-squares residual. Nothing then depends on units or origins, and sums of squares lose no
 * digits.
 */
public final class ResponseScaling {
  /** An exact fit leaves only rounding, which must not be blown up into data. */
  private static final double LEAST_RESIDUAL = 1e-7;

  private final Basis predictors;
  private final ScaleConversion conversion;
  private final Rows rows;
  private final double[] leastSquares;
  private final double scatter;

  private final double exactRows;
  private final double[] origin;
  private final double unit;
  private final double[] meanRow;

  /** {@code names} has the columns of the predictors first, and of the random effects last. */
  ResponseScaling(Data data, Rows raw, Response response, String[] names, Progress progress) {
    Family family = response.family();
    int n = raw.count();
    int columns = raw.x().length;
    double[] weights = regressionWeights(data, raw, response);
    exactRows =
        IntStream.range(0, n).filter(i -> !raw.isCensored(i)).mapToDouble(i -> weights[i]).sum();
    predictors = new Basis(raw.x(), raw.predictor(), weights, names, progress);
    EffectBasis effects =
        new EffectBasis(
            raw.effects(),
            response.component().effectGroups(),
            weights,
            Arrays.copyOfRange(names, names.length - raw.effects().length, names.length),
            progress);
    double[] residual = new double[n];
    Arrays.setAll(residual, i -> family.empiricalEta(raw.y()[i], raw.trials(i)) - raw.offset(i));
    fillIn(residual);
    double mean = Kernels.dot(residual, weights, n) / predictors.totalWeight();
    double spread = predictors.rootMeanSquare(Arrays.stream(residual).map(e -> e - mean).toArray());
    if (family.isEquivariant() && !(spread > 1e-14 * Math.abs(mean))) {
      throw new IllegalArgumentException("The response is constant, so there is nothing to fit.");
    }
    leastSquares = predictors.removeFit(residual, progress);
    for (int l = 1; l < family.predictors(); l++) {
      Kernels.add(leastSquares, fitLater(l, family, raw, progress), leastSquares, columns);
    }
    double freedom = Math.max(1, predictors.totalWeight() - columns) / predictors.totalWeight();
    double error = predictors.rootMeanSquare(residual) / Math.sqrt(freedom);
    meanRow =
        IntStream.range(0, columns)
            .mapToDouble(a -> raw.predictor()[a] == 0 ? predictors.mean(a) : 0)
            .toArray();
    boolean rescaled = family.isEquivariant();
    unit = rescaled ? Math.max(error, LEAST_RESIDUAL * spread) : 1;
    scatter = rescaled ? 1 : error * error;
    origin = rescaled ? leastSquares : new double[columns];
    Kernels.scale(residual, 1 / unit, residual, n);
    conversion = new ScaleConversion(predictors, effects, origin, unit);
    rows =
        raw.rescaled(
            predictors.columns(),
            rescaled ? residual : raw.y(),
            rescaled ? new double[0] : raw.offset(),
            effects.columns(),
            unit);
  }

  /** A row that says nothing of the linear predictor takes the others' mean. */
  private static void fillIn(double[] eta) {
    double mean = Arrays.stream(eta).filter(value -> !Double.isNaN(value)).average().orElse(0);
    Arrays.setAll(eta, i -> Double.isNaN(eta[i]) ? mean : eta[i]);
  }

  /** The least-squares coefficients of a later linear predictor's empirical values. */
  private double[] fitLater(int predictor, Family family, Rows raw, Progress progress) {
    double[] eta = new double[raw.count()];
    Arrays.setAll(eta, i -> family.empiricalEta(predictor, raw.y()[i], raw.trials(i)));
    return predictors.removeFit(predictor, eta, progress);
  }

  /** Each row's frequency, or zero if no regression can have given it. */
  private static double[] regressionWeights(Data data, Rows raw, Response response) {
    double[] weights = new double[raw.count()];
    for (int u = 0; u < data.units(); u++) {
      double copies = data.isAllZero(u) && response.excludesZeros() ? 0 : data.copies(u);
      for (int position = 0; position < raw.grouping().size(u); position++) {
        int i = raw.grouping().row(u, position);
        weights[i] = copies * raw.weight(i);
      }
    }
    return weights;
  }

  /** What the log likelihood gains on the standard scale: only densities depend on the unit. */
  double logJacobian() {
    return exactRows * Math.log(unit);
  }

  /** The rows on the standard scale. */
  public Rows rows() {
    return rows;
  }

  public Basis predictors() {
    return predictors;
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

  /** The height of component j's line at the mean predictor. */
  public double height(ResponseParameters standard, int j) {
    return Kernels.dot(standard.coefficients[j], meanRow, standard.layout.p());
  }

  /** The map between parameters on this scale and on the user's. */
  public ScaleConversion conversion() {
    return conversion;
  }
}
