package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.numeric.Progress;

/**
 * Anchors from membership probabilities alone: the disjoint sets with the largest summed
 * probabilities. The surest unit is often an outlier, so all that are sure enough count as equal,
 * and those nearest the component's median member in log odds are taken.
 */
public final class SureMembers {
  /** One such anchor in each of two components leaves their exchange a share of 1e-8. */
  private static final double SURE = 0.9999;

  private SureMembers() {}

  /** {@code p[j][u]} is unit u's probability of component j, which gets {@code m[j]} anchors. */
  public static Anchors choose(double[][] p, int[] m, Progress progress) {
    int[] set =
        IntStream.range(0, m.length).flatMap(j -> IntStream.range(0, m[j]).map(a -> j)).toArray();
    int[][] ranked = new int[m.length][];
    progress.begin("Ranking the members", m.length);
    for (int j = 0; j < m.length; j++) {
      ranked[j] = best(p, j, set.length);
      progress.advance(1);
    }
    int[] unit =
        IntStream.range(0, m.length).flatMap(j -> Arrays.stream(ranked[j], 0, m[j])).toArray();
    if (DisjointSets.overlap(unit)) {
      unit =
          DisjointSets.assign(ranked, (j, rank) -> 1 - Math.min(SURE, p[j][ranked[j][rank]]), set);
    }
    return new Anchors(unit, set, false);
  }

  /** Component j's best so many units, best first. */
  private static int[] best(double[][] p, int j, int count) {
    int n = p[j].length;
    double[] doubt = new double[n];
    boolean[] outranked = new boolean[n];
    for (int l = 0; l < p.length; l++) {
      for (int u = 0; l != j && u < n; u++) {
        // The other columns still tell units apart whose own probability has rounded to 1.
        doubt[u] += p[l][u];
        outranked[u] |= p[l][u] > p[j][u];
      }
    }
    List<Integer> members =
        IntStream.range(0, n)
            .filter(u -> !outranked[u])
            .boxed()
            .sorted(Comparator.comparingDouble(u -> doubt[u]))
            .toList();
    int[] fromMedian = new int[n];
    Arrays.fill(fromMedian, n);
    for (int place = 0; place < members.size(); place++) {
      fromMedian[members.get(place)] = Math.abs(2 * place - (members.size() - 1));
    }
    return IntStream.range(0, n)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(u -> -Math.min(SURE, p[j][u]))
                .thenComparingInt(u -> fromMedian[u]))
        .limit(count)
        .mapToInt(u -> u)
        .toArray();
  }
}
