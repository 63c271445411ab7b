package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.DispersionPrior;

/** Errors from Student's t distribution about the linear predictor. */
final class StudentFamily implements LocationScale {
  /** Gamma of shape 2 (Juárez and Steel, 2010), cut off at one degree of freedom. */
  private static final DispersionPrior PRIOR =
      new DispersionPrior(
          "df", 20, false, (u, mean) -> Math.log(1 + Math.exp(u)) - 2 * Math.exp(u) / mean + u);

  private static final Dispersion DF = Dispersion.above("df", 1, 2, -20, 18, PRIOR);

  @Override
  public List<Dispersion> dispersions() {
    return List.of(Dispersion.SIGMA, DF);
  }

  private static double df(double[] dispersions) {
    return 1 + Math.exp(dispersions[1]);
  }

  /** It leaves log(1 + z²/df) in the first scratch array. */
  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    int n = block.rows;
    double df = df(dispersions);
    Kernels.squaredGap(block.y, eta, 0, Math.exp(dispersions[0]) / df, terms.scratch[1], n);
    Elementary.log1p(terms.scratch[1], terms.scratch[0], terms.scratch[2], n);
    double peak = shift + dispersions[0] / 2 + new StandardStudent(df).logPeak();
    Kernels.affine(terms.scratch[0], peak, -(df + 1) / 2, out, n);
  }

  /** The curvature is EM's: the precision times the mean of the row's gamma multiplier. */
  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    int n = block.rows;
    double df = df(dispersions);
    double precision = Math.exp(dispersions[0]);
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    Kernels.squaredGap(block.y, eta, df / (precision * (df + 1)), 1 / (df + 1), terms.curvature, n);
    Kernels.invert(terms.curvature, terms.curvature, n);
    double[] residual = terms.scratch[1];
    Kernels.subtract(block.y, eta, residual, n);
    Kernels.multiply(residual, terms.curvature, terms.score, n);
    double[] weightedSquare = terms.scratch[2];
    Kernels.multiply(residual, terms.score, weightedSquare, n);
    Kernels.affine(weightedSquare, 0.5, -0.5, terms.dispersionScore[0], n);

    StandardStudent standard = new StandardStudent(df);
    double chain = df - 1;
    Kernels.affine(
        terms.scratch[0], chain * standard.logPeakSlope(), -chain / 2, terms.dispersionScore[1], n);
    Kernels.addScaled(weightedSquare, chain / (2 * df), terms.dispersionScore[1], n);
    Arrays.fill(terms.information[0][0], 0, n, df / (2 * (df + 3)));
    Arrays.fill(terms.information[1][0], 0, n, chain / ((df + 1) * (df + 3)));
    Arrays.fill(terms.information[1][1], 0, n, chain * chain * standard.information());
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    double half = df(dispersions) / 2;
    return eta
        + random.normal() * Math.exp((Math.log(half) - random.logGamma(half) - dispersions[0]) / 2);
  }

  @Override
  public StandardError standardError(double[] dispersions) {
    return new StandardStudent(df(dispersions));
  }
}
