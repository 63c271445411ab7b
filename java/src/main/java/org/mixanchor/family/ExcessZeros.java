package org.mixanchor.family;

import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ParameterBlock;

/**
 * A response that is zero with some probability, and otherwise from another family (Lambert, 1992).
 * A second linear predictor is the log odds of such a zero. If the other family gives no zeros,
 * this is the two-part model.
 *
 * @param rest the family of the other responses
 */
record ExcessZeros(Family rest) implements Family {
  @Override
  public List<? extends ParameterBlock> dispersions() {
    return rest.dispersions();
  }

  @Override
  public double narrowing(int k) {
    return rest.narrowing(k);
  }

  @Override
  public int predictors() {
    return 2;
  }

  @Override
  public boolean allows(double y, double trials) {
    return rest.allows(y, trials) || (y == 0 && !rest.hasMassAt(0));
  }

  @Override
  public boolean hasMassAt(double y) {
    return y == 0 || rest.hasMassAt(y);
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return rest.allows(y, trials) ? rest.empiricalEta(y, trials) : Double.NaN;
  }

  @Override
  public double empiricalEta(int predictor, double y, double trials) {
    return predictor == 0 ? empiricalEta(y, trials) : Link.LOGIT.quantile(y == 0 ? 0.75 : 0.25);
  }

  /** At least that of a logistic regression. */
  @Override
  public double leastPriorVariance() {
    return Math.max(rest.leastPriorVariance(), 6.25);
  }

  @Override
  public double[][] prepare(RowBlock block) {
    return rest.prepare(block);
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    rest.logDensity(block, eta, dispersions, 0, out, terms);
    addZeros(block, shift, out, terms);
  }

  /**
   * Turns the other family's log densities into this one's. It leaves in the scratch space each
   * row's probability of being from that family, and then the lesser of its two prior odds.
   */
  private void addZeros(RowBlock block, double shift, double[] out, RowTerms terms) {
    int n = block.rows;
    double[] logOdds = terms.later[0];
    double[] fromRest = terms.scratch[0];
    double[] odds = terms.scratch[1];
    double[] logs = terms.scratch[2];
    boolean shares = rest.hasMassAt(0);
    Kernels.subtract(logOdds, out, fromRest, n);
    Elementary.logisticTerms(fromRest, odds, logs, terms.scratch[3], n);
    for (int i = 0; i < n; i++) {
      if (block.y[i] != 0) {
        fromRest[i] = 1;
      } else if (shares) {
        fromRest[i] = (logOdds[i] > out[i] ? odds[i] : 1) / (1 + odds[i]);
        out[i] = Math.max(logOdds[i], out[i]) + logs[i];
      } else {
        fromRest[i] = 0;
        out[i] = logOdds[i];
      }
    }
    Elementary.logisticTerms(logOdds, odds, logs, terms.scratch[3], n);
    for (int i = 0; i < n; i++) {
      out[i] += shift - Math.max(logOdds[i], 0) - logs[i];
    }
  }

  /** The curvatures are those with each zero's source known, which bound the true ones. */
  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    int n = block.rows;
    rest.differentiate(block, eta, dispersions, terms);
    addZeros(block, 0, terms.logDensity, terms);
    double[] fromRest = terms.scratch[0];
    double[] odds = terms.scratch[1];
    for (int i = 0; i < n; i++) {
      double likelier = 1 / (1 + odds[i]);
      double rarer = odds[i] * likelier;
      terms.scores[1][i] = (terms.later[0][i] > 0 ? rarer : likelier) - fromRest[i];
      terms.curvatures[1][1][i] = likelier * rarer;
    }
    Kernels.multiply(terms.score, fromRest, terms.score, n);
    Kernels.multiply(terms.curvature, fromRest, terms.curvature, n);
    for (int d = 0; d < terms.dispersionScore.length; d++) {
      Kernels.multiply(terms.dispersionScore[d], fromRest, terms.dispersionScore[d], n);
      for (double[] information : terms.information[d]) {
        Kernels.multiply(information, fromRest, information, n);
      }
    }
  }

  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    rest.mean(eta, dispersions, n, terms);
    double[] odds = terms.scratch[0];
    Elementary.exp(terms.later[0], odds, n);
    for (int i = 0; i < n; i++) {
      eta[i] /= 1 + odds[i];
    }
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return rest.variance(mean, dispersions);
  }

  /** One that is not an excess zero. */
  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return rest.draw(eta, dispersions, trials, random);
  }

  @Override
  public double draw(double[] eta, double[] dispersions, double trials, RandomStream random) {
    return random.uniform() < Link.LOGIT.probability(eta[1])
        ? 0
        : draw(eta[0], dispersions, trials, random);
  }
}
