package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.data.Block;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;

/**
 * One thread's workspace for choosing a block's components, with no branch on the data: a unit's
 * component is the number of its cumulative odds that lie below a random point.
 */
public final class Choice {
  private final double[] point;
  private final int[] chosen;

  public Choice(int capacity) {
    point = new double[capacity];
    chosen = new int[capacity];
  }

  /** An independent draw for each of n units. */
  public int[] fresh(Softmax odds, int n, RandomStream random) {
    double[] total = odds.total;
    for (int u = 0; u < n; u++) {
      point[u] = random.uniform() * total[u];
    }
    return count(odds.cumulative, n);
  }

  /**
   * An antithetic draw: a point within the current component's stretch, moved half-way round the
   * total. A uniform so moved is uniform, so the conditional is kept, but a unit stays in place as
   * seldom as it can.
   */
  int[] antithetic(Softmax odds, int[] current, RandomStream random) {
    double[][] cumulative = odds.cumulative;
    double[] total = odds.total;
    for (int u = 0; u < current.length; u++) {
      int j = current[u];
      double past = cumulative[j][u] + random.uniform() * odds.odds[j][u] - total[u] / 2;
      point[u] = past + (total[u] - Math.copySign(total[u], past)) / 2;
    }
    return count(cumulative, current.length);
  }

  /** The anchors' components, where set j lies in {@code labelling[j]}. */
  int[] anchored(Block block, int[] labelling) {
    for (int u = 0; u < block.units; u++) {
      chosen[u] = labelling[block.anchorSet[u]];
    }
    return chosen;
  }

  /** Deals each unit's copies out to the components, by a multinomial draw. */
  public static void deal(
      Block block, Softmax odds, RandomStream random, double[][] responsibilities) {
    for (int u = 0; u < block.units; u++) {
      double left = block.copies[u];
      for (int j = responsibilities.length - 1; j > 0; j--) {
        responsibilities[j][u] = random.binomial(left, odds.odds[j][u] / odds.cumulative[j + 1][u]);
        left -= responsibilities[j][u];
      }
      responsibilities[0][u] = left;
    }
  }

  private int[] count(double[][] cumulative, int n) {
    Arrays.fill(chosen, 0, n, 0);
    for (int j = 1; j < cumulative.length - 1; j++) {
      double[] edge = cumulative[j];
      for (int u = 0; u < n; u++) {
        chosen[u] += (int) (Double.doubleToRawLongBits(edge[u] - point[u]) >>> 63);
      }
    }
    return chosen;
  }
}
