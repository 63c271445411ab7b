package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * One response's prior, with one chain's values of its two hyperparameters.
 *
 * <p>The share θ of terms that matter has a beta prior. Each term has a chance of its own, which is
 * beta with mean θ, of mattering in each component. Where it does, its coefficients are normal, and
 * the variance of its part of the linear predictor is scaled inverse chi-squared.
 */
final class SpikeAndSlab {
  /**
   * Of a term's own chance. One that matters in one component does in another a third of the time.
   */
  private static final double CONCENTRATION = 2;

  /** Of the slab's variance: so few that the terms which matter set it. */
  private static final double DEGREES = 2;

  private static final double SLICE = 2;

  private final SparseResponse response;
  private final List<Term> terms;

  /** For each term, the components that have a coefficient of their own, or the first if shared. */
  private final int[][] holders;

  private final double successes;
  private final double failures;
  private double share;
  private double variance;

  /** How many terms are in more than i of their components, and out of more than i. */
  private final int[] in;

  private final int[] out;
  private int columns;
  private double squares;

  SpikeAndSlab(SparseResponse response, ResponseLayout layout) {
    this.response = response;
    terms = response.terms;
    holders =
        terms.stream()
            .map(term -> term.columns[0])
            .map(
                a ->
                    IntStream.range(0, a < layout.p() ? layout.k() : 1)
                        .filter(j -> layout.terms(j).has(a))
                        .toArray())
            .toArray(int[][]::new);
    double odds = response.share / (1 - response.share);
    successes = Math.max(1, odds);
    failures = Math.max(1, 1 / odds);
    in = new int[layout.k()];
    out = new int[layout.k()];
    restart();
  }

  /** Forgets where the chain has been. */
  void restart() {
    share = response.share;
    variance = response.slabScale * response.slabScale;
  }

  double variance() {
    return variance;
  }

  /** The odds that term t is in component j, given the other components. */
  double odds(int t, int j, ResponseParameters at) {
    double with = CONCENTRATION * share;
    double without = CONCENTRATION - with;
    for (int l : holders[t]) {
      if (l != j && terms.get(t).isIn(at.coefficients[l])) {
        with++;
      } else if (l != j) {
        without++;
      }
    }
    return with / without;
  }

  /** Draws the hyperparameters given these coefficients. */
  void update(ResponseParameters at, RandomStream random) {
    if (terms.isEmpty()) {
      return;
    }
    count(at);
    drawVariance(random);
    double logit = Math.log(share / (1 - share));
    share = expit(logit + random.slice(step -> logDensity(expit(logit + step)), SLICE));
  }

  private void drawVariance(RandomStream random) {
    double prior = DEGREES * response.slabScale * response.slabScale;
    variance = (prior + squares) / 2 / random.gamma((DEGREES + columns) / 2);
  }

  private static double expit(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  private void count(ResponseParameters at) {
    Arrays.fill(in, 0);
    Arrays.fill(out, 0);
    columns = 0;
    squares = 0;
    for (int t = 0; t < holders.length; t++) {
      Term term = terms.get(t);
      int with = 0;
      int without = 0;
      for (int j : holders[t]) {
        if (term.isIn(at.coefficients[j])) {
          in[with++]++;
          columns += term.columns.length;
          squares += term.squares(at.coefficients[j]);
        } else {
          out[without++]++;
        }
      }
    }
  }

  /** Of the share's logit, and of the terms last counted. */
  private double logDensity(double value) {
    double total = successes * Math.log(value) + failures * Math.log(1 - value);
    for (int i = 0; i < in.length; i++) {
      total += in[i] * Math.log(CONCENTRATION * value + i);
      total += out[i] * Math.log(CONCENTRATION * (1 - value) + i);
    }
    return total;
  }

  /**
   * After {@link #update}: the log prior of the terms that are in, less a charge for each column.
   */
  double logPrior(double charge) {
    return logDensity(share) - charge * columns;
  }

  /** Draws the hyperparameters and the terms from the prior, into coefficients that are zero. */
  void draw(ResponseParameters at, RandomStream random) {
    columns = 0;
    squares = 0;
    drawVariance(random);
    share = expit(random.logGamma(successes) - random.logGamma(failures));
    for (int t = 0; t < holders.length; t++) {
      Term term = terms.get(t);
      double with = CONCENTRATION * share;
      for (int seen = 0; seen < holders[t].length; seen++) {
        if (random.uniform() * (CONCENTRATION + seen) < with) {
          with++;
          term.draw(at.coefficients[holders[t][seen]], variance, random);
        }
      }
    }
    int p = at.layout.p();
    for (double[] later : at.coefficients) {
      System.arraycopy(at.coefficients[0], p, later, p, at.layout.shared());
    }
  }
}
