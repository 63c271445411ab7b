package org.mixanchor.checks;

import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Mixture;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Relabellings;
import org.mixanchor.parameter.Parameters;

/**
 * How firmly anchors hold the labels.
 *
 * @param share the leading labelling's posterior share, averaged over draws
 * @param exchanges column-major k × k: how often set a's anchors lie in the component that the
 *     leading labelling gives to set b
 */
public record AnchorStrength(double share, double[] exchanges) {
  /** Above this many components, only labellings one swap apart are weighed. */
  static final int MOST_EXACT = 10;

  /** The quasi-consistency coefficient: the leading labelling's share of the anchors' densities. */
  public static double alpha(Mixture problem, Anchors anchors, Parameters mode) {
    int k = problem.layout().k();
    Blocks blocks = problem.model().blocks(problem.data(), anchors);
    Parameters unweighted = mode.copy();
    unweighted.setEqualWeights();
    double[][] terms = new double[k][k];
    new Densities(problem.model(), blocks.capacity()).anchorTerms(blocks, unweighted, terms);
    return weigh(terms, new Relabellings(Math.min(k, MOST_EXACT)), new double[k * k]);
  }

  /** The averages over draws on the standard scale. */
  public static AnchorStrength of(
      Mixture problem, Blocks blocks, Parameters[] draws, Progress progress) {
    int k = problem.layout().k();
    Densities densities = new Densities(problem.model(), blocks.capacity());
    Relabellings relabellings = new Relabellings(Math.min(k, MOST_EXACT));
    double[][] terms = new double[k][k];
    double[] total = new double[k * k];
    double share = 0;
    for (Parameters draw : draws) {
      progress.check();
      densities.anchorTerms(blocks, draw, terms);
      share += weigh(terms, relabellings, total) / draws.length;
    }
    return new AnchorStrength(share, meanExchanges(total, k, draws.length));
  }

  /** The symmetric mean of the draws' summed exchanges. */
  static double[] meanExchanges(double[] total, int k, int draws) {
    double[] exchanges = new double[k * k];
    for (int at = 0; at < exchanges.length; at++) {
      exchanges[at] = (total[at] + total[at / k + k * (at % k)]) / (2.0 * draws);
    }
    return exchanges;
  }

  /** Returns the leading labelling's share, and adds this draw's part to the exchanges table. */
  static double weigh(double[][] terms, Relabellings relabellings, double[] exchanges) {
    int k = terms.length;
    if (k > MOST_EXACT) {
      return weighSwaps(terms, exchanges);
    }
    int[] best = new int[k];
    double[][] marginals = new double[k][k];
    relabellings.weigh(terms);
    double share = relabellings.best(best);
    relabellings.marginals(marginals);
    for (int at = 0; at < exchanges.length; at++) {
      exchanges[at] += marginals[at % k][best[at / k]];
    }
    return share;
  }

  /** Treats the swaps as independent, which is close while they are rare. */
  private static double weighSwaps(double[][] terms, double[] exchanges) {
    int k = terms.length;
    double share = 1;
    double least = 1;
    for (int a = 0; a < k; a++) {
      double[] odds = new double[k];
      double total = 0;
      for (int b = 0; b < k; b++) {
        odds[b] = Math.exp(-Math.abs(terms[a][a] + terms[b][b] - terms[a][b] - terms[b][a]));
        total += odds[b];
        share /= b < a ? 1 + odds[b] : 1;
      }
      for (int b = 0; b < k; b++) {
        exchanges[a + k * b] += odds[b] / total;
      }
      least /= a + 1;
    }
    return Math.max(share, least);
  }
}
