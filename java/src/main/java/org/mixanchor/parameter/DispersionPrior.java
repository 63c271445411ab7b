package org.mixanchor.parameter;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The prior of a dispersion on its unconstrained scale, with one constant that a user may set.
 *
 * @param setting the constant's name
 * @param usual its default, on the standard scale
 * @param inResponseUnits whether the constant is in the units of the linear predictor
 * @param logDensity of the unconstrained value and the constant, with the Jacobian
 */
public record DispersionPrior(
    String setting, double usual, boolean inResponseUnits, DoubleBinaryOperator logDensity) {
  /** Marks a log precision, whose gamma prior the components share; see {@link PrecisionPrior}. */
  public static final DispersionPrior PRECISION =
      new DispersionPrior("precision", 1, false, (u, c) -> 0);

  /** A prior with nothing to set. */
  public static DispersionPrior of(DoubleUnaryOperator logDensity) {
    return new DispersionPrior("", 1, false, (u, unused) -> logDensity.applyAsDouble(u));
  }

  /**
   * For the log of a length: half-t with three degrees of freedom (Gelman, 2006), of this scale.
   */
  public static DispersionPrior halfT(String setting, double usual) {
    return new DispersionPrior(
        setting,
        usual,
        true,
        (u, scale) -> u - 2 * Math.log(1 + Math.exp(2 * u) / (3 * scale * scale)));
  }

  public boolean isOfPrecision() {
    return setting.equals(PRECISION.setting);
  }

  public boolean isAdjustable() {
    return !setting.isEmpty() && !isOfPrecision();
  }
}
