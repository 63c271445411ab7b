package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.data.Basis;
import org.mixanchor.data.EffectBasis;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.ComponentTerms;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Converts a response's parameters between the standard scale and the user's.
 *
 * @param predictors the basis of the components' columns
 * @param effects that of the random effects'
 * @param origin the coefficients, in that first basis, that are zero on the standard scale
 * @param unit the size of one standard unit of the linear predictor
 */
public record ScaleConversion(Basis predictors, EffectBasis effects, double[] origin, double unit) {
  /** Turns one component's standard coefficients into the user's, in place. */
  public void toOriginal(double[] coefficients) {
    for (int a = 0; a < origin.length; a++) {
      coefficients[a] = origin[a] + unit * coefficients[a];
    }
    predictors.toOriginal(coefficients);
  }

  /** A component's terms on the standard scale. */
  ComponentTerms toStandard(ComponentTerms terms) {
    if (terms.absent() == 0) {
      return terms;
    }
    double[] zero = new double[origin.length];
    toOriginal(zero);
    double[][] map = predictors.inverse();
    Arrays.stream(map).forEach(column -> Kernels.scale(column, unit, column, column.length));
    return terms.onScale(zero, map);
  }

  /** Turns standard parameters into the user's, in place. */
  public void toOriginal(ResponseParameters parameters) {
    for (int j = 0; j < parameters.layout.k(); j++) {
      toOriginal(parameters.coefficients[j]);
      parameters.layout.rescale(parameters.dispersions[j], unit, effects.toOriginal());
    }
  }

  /** The inverse of {@link #toOriginal(double[])}. */
  public void toStandard(double[] coefficients) {
    predictors.toStandard(coefficients);
    for (int a = 0; a < origin.length; a++) {
      coefficients[a] = (coefficients[a] - origin[a]) / unit;
    }
  }

  /** The inverse of {@link #toOriginal(ResponseParameters)}. */
  public void toStandard(ResponseParameters parameters) {
    for (int j = 0; j < parameters.layout.k(); j++) {
      toStandard(parameters.coefficients[j]);
      parameters.layout.rescale(parameters.dispersions[j], 1 / unit, effects.toStandard());
    }
  }
}
