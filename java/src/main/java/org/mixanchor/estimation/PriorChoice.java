package org.mixanchor.estimation;

import java.util.Arrays;
import org.mixanchor.model.Basis;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Scaling;
import org.mixanchor.model.Shape;
import org.mixanchor.numeric.Quadratic;

/**
 * A prior on the user's scale. An empty array or a NaN asks for the default, which is set on the
 * standard scale and so does not depend on units or origins.
 *
 * @param mean of each coefficient
 * @param variance of each coefficient
 * @param shape of a precision's gamma prior
 * @param rate of a precision's gamma prior
 * @param concentration of the weights' Dirichlet prior
 * @param concomitantVariance of each coefficient of the log odds between two components
 */
public record PriorChoice(
    double[] mean,
    double[] variance,
    double shape,
    double rate,
    double concentration,
    double[] concomitantVariance) {

  private static final double COMMON_SHAPE = 1;

  /** Worth four rows: enough that a component gains nothing by shrinking onto a few. */
  private static final double OWN_SHAPE = 2;

  /** The guess at an error variance, as a share of one regression's. */
  private static final double ERROR_SHARE = 0.02;

  private static final double CONTRAST_VARIANCE = 4;

  public static PriorChoice defaults() {
    double[] none = {};
    return new PriorChoice(none, none, Double.NaN, Double.NaN, 1.5, none);
  }

  /** The prior on the standard scale; {@code pooled} is one regression's fit there. */
  Prior standardise(Shape model, Scaling scaling, double[] pooled) {
    double[] share = new double[model.columns()];
    Arrays.setAll(share, a -> a < model.p() ? 1 : 1.0 / model.k());
    Spread spread = spread(model, scaling, pooled);
    Quadratic coefficients =
        precision(scaling.predictors(), scaling.unit(), variance, spread, share);
    double gammaShape = gammaShape(model);
    double gammaRate =
        Double.isNaN(rate) ? ERROR_SHARE * gammaShape : rate / (scaling.unit() * scaling.unit());
    return new Prior(
        coefficients.centreOn(centre(scaling, pooled)),
        gammaShape,
        gammaRate,
        concentration,
        contrasts(model, scaling));
  }

  /** This choice with its defaults written out; their variances are marginal ones. */
  PriorChoice resolve(Shape model, Scaling scaling, double[] pooled) {
    double[] centre = pooled.clone();
    scaling.toOriginal(centre);
    double squaredUnit = scaling.unit() * scaling.unit();
    return new PriorChoice(
        mean.length > 0 ? mean : centre,
        variance.length > 0
            ? variance
            : spread(model, scaling, pooled).marginal(scaling.predictors(), scaling.unit()),
        gammaShape(model),
        Double.isNaN(rate) ? ERROR_SHARE * gammaShape(model) * squaredUnit : rate,
        concentration,
        concomitantVariance.length > 0
            ? concomitantVariance
            : contrastSpread(model).marginal(scaling.concomitants(), 1));
  }

  private double[] centre(Scaling scaling, double[] pooled) {
    if (mean.length == 0) {
      return pooled;
    }
    double[] centre = mean.clone();
    scaling.toStandard(centre);
    return centre;
  }

  private Spread spread(Shape model, Scaling scaling, double[] pooled) {
    return mean.length == 0
        ? Spread.aboutPooled(model, scaling)
        : Spread.about(centre(scaling, pooled), pooled, model, scaling);
  }

  private static Spread contrastSpread(Shape model) {
    return Spread.even(model.concomitants(), CONTRAST_VARIANCE);
  }

  private double gammaShape(Shape model) {
    if (!Double.isNaN(shape)) {
      return shape;
    }
    return model.ownVariances() ? OWN_SHAPE : COMMON_SHAPE;
  }

  /**
   * Every component's logit has the same prior, with half the contrasts' variance. The contrasts'
   * precision is then 2 (I − 11′/k) times a single contrast's.
   */
  private Quadratic contrasts(Shape model, Scaling scaling) {
    int terms = model.concomitants();
    double[] whole = new double[terms];
    Arrays.fill(whole, 1);
    Quadratic one =
        precision(scaling.concomitants(), 1, concomitantVariance, contrastSpread(model), whole);
    Quadratic all = new Quadratic((model.k() - 1) * terms);
    for (int a = 0; a < all.linear.length; a++) {
      for (int b = 0; b <= a; b++) {
        double between = (a / terms == b / terms ? 1 : 0) - 1.0 / model.k();
        all.curvature[a][b] = 2 * between * one.entry(a % terms, b % terms);
      }
    }
    return all;
  }

  /** The precision on the standard scale, from the user's variances or else a standard one. */
  private static Quadratic precision(
      Basis basis, double unit, double[] given, Spread standard, double[] share) {
    Quadratic form = new Quadratic(share.length);
    double[][] inverse = basis.inverse();
    for (int a = 0; a < share.length; a++) {
      for (int b = 0; b <= a; b++) {
        form.curvature[a][b] = given.length == 0 ? share[a] * standard.precision(a, b) : 0;
        for (int c = 0; c < given.length; c++) {
          form.curvature[a][b] += unit * inverse[a][c] * unit * inverse[b][c] * share[c] / given[c];
        }
      }
    }
    return form;
  }
}
