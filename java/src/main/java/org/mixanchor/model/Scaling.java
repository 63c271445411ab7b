package org.mixanchor.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.data.Data;
import org.mixanchor.data.EffectBasis;
import org.mixanchor.family.Family;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;

/**
 * The standard scale on which the engine works.
 *
 * <p>Predictors become an orthonormal basis, and a location-scale response its standardised
 * least-squares residual. Nothing then depends on units or origins, and sums of squares lose no
 * digits.
 */
public final class Scaling {
  /** An exact fit leaves only rounding, which must not be blown up into data. */
  private static final double LEAST_RESIDUAL = 1e-7;

  private final Basis predictors;
  private final Basis concomitants;
  private final ScaleConversion conversion;
  private final Data data;
  private final double[] leastSquares;
  private final double scatter;

  private final double exactRows;
  private final double[] origin;
  private final double unit;
  private final double[] meanRow;

  /** {@code names} has the columns of the predictors, the concomitants and the random effects. */
  public Scaling(Data raw, Model model, String[] names, Progress progress) {
    Family family = model.family();
    int n = raw.rows();
    int columns = raw.x().length;
    double[] weights = regressionWeights(raw, model);
    exactRows =
        IntStream.range(0, n).filter(i -> !raw.isCensored(i)).mapToDouble(i -> weights[i]).sum();
    predictors = new Basis(raw.x(), weights, names, progress);
    concomitants =
        new Basis(
            raw.concomitant(),
            raw.concomitant().length == 0 ? new double[0] : raw.copies(),
            Arrays.copyOfRange(names, columns, names.length),
            progress);
    EffectBasis effects =
        new EffectBasis(
            raw.effects(),
            model.component().effectGroups(),
            weights,
            Arrays.copyOfRange(names, names.length - raw.effects().length, names.length),
            progress);
    double[] residual = new double[n];
    Arrays.setAll(residual, i -> family.empiricalEta(raw.y()[i], raw.trials(i)) - raw.offset(i));
    double mean = Kernels.dot(residual, weights, n) / predictors.totalWeight();
    double spread = predictors.rootMeanSquare(Arrays.stream(residual).map(e -> e - mean).toArray());
    if (family.isEquivariant() && !(spread > 1e-14 * Math.abs(mean))) {
      throw new IllegalArgumentException("The response is constant, so there is nothing to fit.");
    }
    leastSquares = predictors.removeFit(residual, progress);
    double freedom = Math.max(1, predictors.totalWeight() - columns) / predictors.totalWeight();
    double error = predictors.rootMeanSquare(residual) / Math.sqrt(freedom);
    meanRow = IntStream.range(0, columns).mapToDouble(predictors::mean).toArray();
    boolean rescaled = family.isEquivariant();
    unit = rescaled ? Math.max(error, LEAST_RESIDUAL * spread) : 1;
    scatter = rescaled ? 1 : error * error;
    origin = rescaled ? leastSquares : new double[columns];
    Kernels.scale(residual, 1 / unit, residual, n);
    conversion = new ScaleConversion(predictors, concomitants, effects, origin, unit);
    data =
        raw.rescaled(
            predictors.columns(),
            rescaled ? residual : raw.y(),
            rescaled ? new double[0] : raw.offset(),
            effects.columns(),
            concomitants.columns());
  }

  /** Each row's frequency, or zero if no regression can have given it. */
  private static double[] regressionWeights(Data raw, Model model) {
    double[] weights = IntStream.range(0, raw.rows()).mapToDouble(raw::weight).toArray();
    for (int u = 0; model.excludesZeros() && u < raw.units(); u++) {
      for (int position = 0; raw.isAllZero(u) && position < raw.grouping().size(u); position++) {
        weights[raw.grouping().row(u, position)] = 0;
      }
    }
    return weights;
  }

  /** What the log likelihood gains on the standard scale: only densities depend on the unit. */
  public double logJacobian() {
    return exactRows * Math.log(unit);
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

  /** The components in order of their line's height at the mean predictor. */
  public int[] byHeight(Parameters standard) {
    int k = standard.layout.k();
    double[] height = new double[k];
    int[] order = new int[k];
    for (int j = 0; j < k; j++) {
      height[j] = Kernels.dot(standard.coefficients[j], meanRow, standard.layout.p());
      int at = j;
      for (; at > 0 && height[order[at - 1]] > height[j]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = j;
    }
    return order;
  }

  /** The map between parameters on this scale and on the user's. */
  public ScaleConversion conversion() {
    return conversion;
  }
}
