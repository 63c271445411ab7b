package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.function.Function;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.model.Densities;
import org.mixanchor.parameter.Parameters;

/**
 * The exact anchor step: disjoint sets with the largest summed responsibilities.
 *
 * <p>With M anchors in all, a component never needs a unit outside its own best M, so only those
 * are kept. They are ranked on log odds, which still differ when responsibilities round to 1.
 */
final class BestAnchors implements AnchorStep {
  /** Below this the fast exponential's odds have too few digits to rank by. */
  private static final double FAINT = 1e-6;

  private final int[] m;
  private final int total;
  private final Function<Parameters, int[]> order;
  private final Shortlist[][] lists;

  /** {@code m[i]} anchors go to the component in place i of {@code order}. */
  BestAnchors(int[] m, Function<Parameters, int[]> order, int workers) {
    this.m = m;
    this.order = order;
    total = Arrays.stream(m).sum();
    lists = new Shortlist[workers][m.length];
    for (Shortlist[] own : lists) {
      Arrays.setAll(own, j -> new Shortlist(total));
    }
  }

  @Override
  public void consider(Block block, Densities densities, int worker) {
    double[][] responsibilities = densities.softmax.odds;
    for (int j = 0; j < m.length; j++) {
      Shortlist list = lists[worker][j];
      double[] own = responsibilities[j];
      // The zero units come in order, and none of them is sure to belong to a regression.
      int zero = 0;
      for (int u = 0; u < block.units; u++) {
        if (zero < block.zeroUnits.length && block.zeroUnits[zero] == u) {
          zero++;
        } else if (own[u] >= list.bar) {
          offer(list, block.unit[u], own[u], densities, j, u);
        }
      }
    }
  }

  private static void offer(Shortlist list, int unit, double r, Densities densities, int j, int u) {
    double[][] logJoint = densities.logJoint;
    if (logJoint.length == 1) {
      // With no rival, the surest rows are those nearest the line.
      list.offer(unit, logJoint[0][u], r);
    } else if (r > FAINT && r < 1 - FAINT) {
      list.offer(unit, Math.log(r / (1 - r)), r);
    } else {
      double rival = Double.NEGATIVE_INFINITY;
      for (int l = 0; l < logJoint.length; l++) {
        rival = l == j ? rival : Math.max(rival, logJoint[l][u]);
      }
      if (list.admits(logJoint[j][u] - rival)) {
        list.offer(unit, densities.logOdds(j, u), r);
      }
    }
  }

  @Override
  public Anchors choose(Parameters at) {
    Shortlist[] best = lists[0];
    for (int worker = 1; worker < lists.length; worker++) {
      for (int j = 0; j < m.length; j++) {
        best[j].offerAll(lists[worker][j]);
      }
    }
    int[] ranked = order.apply(at);
    int[] unit = new int[total];
    int[] set = new int[total];
    int slot = 0;
    for (int place = 0; place < m.length; place++) {
      Arrays.fill(set, slot, slot + m[place], ranked[place]);
      System.arraycopy(best[ranked[place]].unit, 0, unit, slot, m[place]);
      Arrays.sort(unit, slot, slot + m[place]);
      slot += m[place];
    }
    // A likelihood that is not a number lists no one; EM then drops the start.
    boolean listed = Arrays.stream(best).allMatch(list -> list.size == total);
    if (listed && DisjointSets.overlap(unit)) {
      unit =
          DisjointSets.assign(
              Arrays.stream(best).map(list -> list.unit).toArray(int[][]::new),
              (j, rank) -> 1 / (1 + Math.exp(best[j].logOdds[rank])),
              set);
    }
    for (Shortlist[] own : lists) {
      for (Shortlist list : own) {
        list.clear();
      }
    }
    return listed ? new Anchors(unit, set, false) : Anchors.none();
  }
}
