package org.mixanchor.relabel;

import java.util.Arrays;
import org.mixanchor.numeric.Progress;

/** Each unit's most frequent label in the relabelled draws: the single best clustering. */
public final class BestClusters {
  private BestClusters() {}

  /**
   * Units × relabellings, from permutations of draws × k × relabellings. Of labels that are equally
   * frequent, the one that came first wins, so that the numbering does not matter.
   */
  public static int[] of(Allocations z, int[] permutations, Progress progress) {
    int k = z.components();
    int n = z.units();
    int relabellings = permutations.length / z.draws() / k;
    int[][] counts = new int[relabellings][n * k];
    int[][] firstSeen = new int[relabellings][n * k];
    Allocations.Reader reader = z.reader();
    int[] labels = new int[n];
    int[] newLabel = new int[k];
    progress.begin("Finding the best clusters", z.draws());
    for (int draw = z.draws() - 1; draw >= 0; draw--) {
      reader.read(draw, labels);
      for (int r = 0; r < relabellings; r++) {
        Arrays.fill(newLabel, -1);
        for (int j = 0; j < k; j++) {
          int old = permutations[(r * k + j) * z.draws() + draw];
          if (newLabel[old] >= 0) {
            throw new IllegalArgumentException("`permutations` has a row that repeats a label.");
          }
          newLabel[old] = j;
        }
        for (int i = 0; i < n; i++) {
          int cell = i * k + newLabel[labels[i]];
          counts[r][cell]++;
          firstSeen[r][cell] = draw;
        }
      }
      progress.advance(1);
    }
    int[] clusters = new int[n * relabellings];
    Arrays.setAll(clusters, at -> winner(counts[at / n], firstSeen[at / n], at % n * k, k));
    return clusters;
  }

  private static int winner(int[] counts, int[] firstSeen, int from, int k) {
    int top = from;
    for (int cell = from + 1; cell < from + k; cell++) {
      if (counts[cell] > counts[top]
          || (counts[cell] == counts[top] && firstSeen[cell] < firstSeen[top])) {
        top = cell;
      }
    }
    return top - from;
  }
}
