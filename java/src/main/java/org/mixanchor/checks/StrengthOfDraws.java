package org.mixanchor.checks;

import java.util.Arrays;
import org.mixanchor.numeric.Assignment;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Relabellings;

/**
 * How firmly anchors held the labels in any sampler's draws. A labelling's weight is the product of
 * the anchors' probabilities under it: their normalising constants are common to all labellings.
 *
 * @param shares by draw, the leading labelling's share
 * @param held by draw, 1 if the draw's own labelling leads, and otherwise 0
 * @param exchanges as in {@link AnchorStrength}
 */
public record StrengthOfDraws(double[] shares, double[] held, double[] exchanges) {
  /** Log weights this close are tied. */
  private static final double ROUNDING = 1e-9;

  /** {@code p} is draws × anchors × k, and {@code sets} has each anchor's component. */
  public static StrengthOfDraws of(double[] p, int[] sets, int k, Progress progress) {
    int draws = p.length / sets.length / k;
    double[] shares = new double[draws];
    double[] held = new double[draws];
    double[] total = new double[k * k];
    Assignment assignment = new Assignment(k, k);
    Relabellings relabellings = new Relabellings(Math.min(k, AnchorStrength.MOST_EXACT));
    double[][] cost = new double[k][k];
    double[][] terms = new double[k][k];
    int[] leading = new int[k];
    for (int draw = 0; draw < draws; draw++) {
      progress.check();
      Arrays.stream(cost).forEach(row -> Arrays.fill(row, 0));
      for (int a = 0; a < sets.length; a++) {
        for (int j = 0; j < k; j++) {
          cost[sets[a]][j] -= Math.log(p[(j * sets.length + a) * draws + draw] + Double.MIN_NORMAL);
        }
      }
      assignment.minimise(cost, leading);
      double shortfall = 0;
      for (int set = 0; set < k; set++) {
        shortfall += cost[set][set] - cost[set][leading[set]];
        for (int j = 0; j < k; j++) {
          terms[set][j] = -cost[set][leading[j]];
        }
      }
      held[draw] = shortfall < ROUNDING ? 1 : 0;
      shares[draw] = AnchorStrength.weigh(terms, relabellings, total);
    }
    return new StrengthOfDraws(shares, held, AnchorStrength.meanExchanges(total, k, draws));
  }
}
