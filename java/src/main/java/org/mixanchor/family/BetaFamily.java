package org.mixanchor.family;

import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.LogGammaTerms;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.DispersionPrior;

/**
 * Proportions strictly between 0 and 1, with the logit link. With mean μ and precision φ, the two
 * shapes are μφ and (1 − μ)φ, and the variance is μ(1 − μ)/(1 + φ).
 */
final class BetaFamily implements Family {
  /** It is a multiple of the precision of the response's logit, and takes a precision's prior. */
  private static final Dispersion PRECISION =
      Dispersion.above("precision", 0, 1, -20, 25, DispersionPrior.PRECISION);

  @Override
  public List<Dispersion> dispersions() {
    return List.of(PRECISION);
  }

  @Override
  public boolean allows(double y, double trials) {
    return y > 0 && y < 1;
  }

  @Override
  public boolean hasMassAt(double y) {
    return false;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return Link.LOGIT.quantile(inside(y));
  }

  /** A structural zero has no density here, and needs only to stay finite. */
  private static double inside(double y) {
    return y > 0 ? y : 0.5;
  }

  /** That of the binomial's log odds. */
  @Override
  public double leastPriorVariance() {
    return 6.25;
  }

  /** log y and log(1 − y). */
  @Override
  public double[][] prepare(RowBlock block) {
    return new double[][] {
      block.byRow(i -> Math.log(inside(block.y[i]))),
      block.byRow(i -> Math.log1p(-inside(block.y[i])))
    };
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    // The derivatives cost little more than the logarithms that they share.
    differentiate(block, eta, dispersions, terms);
    Kernels.affine(terms.logDensity, shift, 1, out, block.rows);
  }

  /** The density is not log-concave in eta, so the curvature is at least its expectation. */
  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    double precision = Math.exp(dispersions[0]);
    LogGammaTerms both = new LogGammaTerms().at(precision);
    LogGammaTerms ofA = new LogGammaTerms();
    LogGammaTerms ofB = new LogGammaTerms();
    for (int i = 0; i < block.rows; i++) {
      double odds = odds(eta[i]);
      double b = precision / (1 + odds);
      double a = b * odds;
      double inA = block.constants[0][i] - ofA.at(a).digamma;
      double inB = block.constants[1][i] - ofB.at(b).digamma;
      double growth = a * b / precision;
      terms.logDensity[i] =
          both.value
              - ofA.value
              - ofB.value
              + (a - 1) * block.constants[0][i]
              + (b - 1) * block.constants[1][i];
      terms.score[i] = growth * (inA - inB);
      terms.curvature[i] =
          growth * growth * (ofA.trigamma + ofB.trigamma)
              + Math.max(0, terms.score[i] * (a - b) / precision);
      terms.dispersionScore[0][i] = precision * both.digamma + a * inA + b * inB;
      terms.information[0][0][i] =
          a * a * ofA.trigamma + b * b * ofB.trigamma - precision * precision * both.trigamma;
    }
  }

  private static double odds(double eta) {
    return LogLink.mean(Math.max(eta, -Elementary.HIGHEST_EXPONENT));
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    LogitKernels.mean(eta, n, terms);
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean * (1 - mean);
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    double precision = Math.exp(dispersions[0]);
    double odds = odds(eta);
    double b = precision / (1 + odds);
    double y = Link.LOGIT.probability(random.logGamma(b * odds) - random.logGamma(b));
    return Math.max(Double.MIN_NORMAL, Math.min(y, Math.nextDown(1.0)));
  }
}
