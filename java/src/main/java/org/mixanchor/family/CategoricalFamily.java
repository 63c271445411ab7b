package org.mixanchor.family;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.MultinomialLogit;
import org.mixanchor.numeric.RandomStream;

/**
 * The multinomial logit: a linear predictor for each later category's log odds against the first.
 */
final class CategoricalFamily extends Categories {
  CategoricalFamily(FamilyOptions options) {
    super(options);
  }

  @Override
  public int predictors() {
    return levels - 1;
  }

  @Override
  public boolean isMultinomial() {
    return true;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return empiricalEta(0, y, trials);
  }

  /** With half an answer added to each category. */
  @Override
  public double empiricalEta(int predictor, double y, double trials) {
    return Math.log(3) * (y == predictor + 1 ? 1 : y == 0 ? -1 : 0);
  }

  @Override
  public double leastPriorVariance() {
    return 6.25;
  }

  /** That of differences from one of several independent logits, so any may be the first. */
  @Override
  public double priorCorrelation() {
    return 0.5;
  }

  /** Whether each row is in each later category. */
  @Override
  public double[][] prepare(RowBlock block) {
    double[][] indicators = new double[levels - 1][];
    Arrays.setAll(indicators, l -> block.byRow(i -> block.y[i] == l + 1 ? 1 : 0));
    return indicators;
  }

  private MultinomialLogit evaluate(double[] eta, int n, RowTerms terms) {
    MultinomialLogit logits = workspace(terms);
    for (int c = 1; c < levels; c++) {
      System.arraycopy(c == 1 ? eta : terms.later[c - 2], 0, logits.logit[c], 0, n);
    }
    logits.evaluate(n);
    return logits;
  }

  private MultinomialLogit workspace(RowTerms terms) {
    return terms.workspace(MultinomialLogit.class, rows -> new MultinomialLogit(levels, rows));
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    MultinomialLogit logits = evaluate(eta, block.rows, terms);
    Kernels.affine(logits.logTotal(), shift, -1, out, block.rows);
    for (int c = 1; c < levels; c++) {
      Kernels.addProduct(block.constants[c - 1], logits.logit[c], 1, out, block.rows);
    }
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    MultinomialLogit logits = workspace(terms);
    for (int c = 1; c < levels; c++) {
      double[] probability = logits.probabilities()[c];
      Kernels.subtract(block.constants[c - 1], probability, terms.scores[c - 1], block.rows);
      for (int d = 1; d <= c; d++) {
        logits.curvature(c, d, probability, terms.curvatures[c - 1][d - 1]);
      }
    }
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    double[][] probabilities = evaluate(eta, n, terms).probabilities();
    Arrays.fill(eta, 0, n, 0);
    for (int c = 0; c < levels; c++) {
      Kernels.addScaled(probabilities[c], value(c), eta, n);
    }
  }

  /** The category whose logit is greatest once each has Gumbel noise added. */
  @Override
  public double draw(double[] eta, double[] dispersions, double trials, RandomStream random) {
    int drawn = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int c = 0; c <= eta.length; c++) {
      double noisy = (c == 0 ? 0 : eta[c - 1]) - Math.log(-Math.log(random.uniform()));
      drawn = noisy > greatest ? c : drawn;
      greatest = Math.max(greatest, noisy);
    }
    return drawn;
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return draw(new double[] {eta}, dispersions, trials, random);
  }
}
