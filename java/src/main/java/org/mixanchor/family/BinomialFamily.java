package org.mixanchor.family;

import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.RandomStream;

/** Successes in so many trials. */
final class BinomialFamily implements Counts {
  private final Link link;

  BinomialFamily(FamilyOptions options) {
    link = Link.of(options, "logit", "probit", "cloglog");
  }

  @Override
  public boolean allows(double y, double trials) {
    return Counts.isCount(y) && Counts.isCount(trials) && y <= trials;
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return link.quantile((y + 0.5) / (trials + 1));
  }

  /** An sd of 2.5 in log odds, or its like under another link. */
  @Override
  public double leastPriorVariance() {
    return 6.25 * (link.variance() / Link.LOGIT.variance());
  }

  /** The log of the binomial coefficient, and the trials. */
  @Override
  public double[][] prepare(RowBlock block) {
    double[] y = block.y;
    double[] trials = block.byRow(block::trials);
    double[] logChoose =
        block.byRow(
            i ->
                LogGamma.value(trials[i] + 1)
                    - LogGamma.value(y[i] + 1)
                    - LogGamma.value(trials[i] - y[i] + 1));
    return new double[][] {logChoose, trials};
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    if (link == Link.LOGIT) {
      LogitKernels.logDensity(block, eta, shift, out, terms);
      return;
    }
    for (int i = 0; i < block.rows; i++) {
      double successes = block.y[i];
      double failures = block.constants[1][i] - successes;
      out[i] =
          block.constants[0][i]
              + shift
              + (successes > 0 ? successes * link.logLower(eta[i]) : 0)
              + (failures > 0 ? failures * link.logUpper(eta[i]) : 0);
    }
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    if (link == Link.LOGIT) {
      LogitKernels.differentiate(block, eta, terms);
      return;
    }
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    for (int i = 0; i < block.rows; i++) {
      double successes = block.y[i];
      double failures = block.constants[1][i] - successes;
      double slope = successes > 0 ? link.lowerSlope(eta[i]) : 0;
      double hazard = failures > 0 ? link.hazard(eta[i]) : 0;
      terms.score[i] = successes * slope - failures * hazard;
      // Far out in a tail, rounding can leave a difference just below zero.
      terms.curvature[i] =
          Math.max(
              0,
              successes * slope * (slope + link.decay(eta[i]))
                  + failures * link.hazardSlope(eta[i], hazard));
    }
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    if (link == Link.LOGIT) {
      LogitKernels.mean(eta, n, terms);
      return;
    }
    for (int i = 0; i < n; i++) {
      eta[i] = link.probability(eta[i]);
    }
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return mean * (1 - mean);
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return random.binomial(trials, link.probability(eta));
  }
}
