package org.mixanchor.anchor;

import java.util.Arrays;
import org.mixanchor.numeric.Assignment;

/** Settles which component takes a unit that several want, by the exact assignment. */
final class DisjointSets {
  /** A price on rank that settles ties, and is too small to outweigh a real difference. */
  private static final double RANK_COST = 1e-13;

  /** The probability that the unit of this rank in a component's list is not in that component. */
  @FunctionalInterface
  interface Doubt {
    double of(int component, int rank);
  }

  private DisjointSets() {}

  static boolean overlap(int[] unit) {
    int[] sorted = unit.clone();
    Arrays.sort(sorted);
    for (int a = 1; a < sorted.length; a++) {
      if (sorted[a] == sorted[a - 1]) {
        return true;
      }
    }
    return false;
  }

  /**
   * A different unit for each slot, with the least summed doubt.
   *
   * @param ranked each component's best units, as many as there are slots
   * @param set each slot's component
   */
  static int[] assign(int[][] ranked, Doubt doubt, int[] set) {
    int[] candidates =
        Arrays.stream(ranked).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    double[][] byComponent = new double[ranked.length][candidates.length];
    for (int j = 0; j < ranked.length; j++) {
      Arrays.fill(byComponent[j], 2);
      for (int rank = 0; rank < set.length; rank++) {
        int column = Arrays.binarySearch(candidates, ranked[j][rank]);
        byComponent[j][column] = doubt.of(j, rank) + RANK_COST * rank;
      }
    }
    double[][] cost = new double[set.length][];
    Arrays.setAll(cost, slot -> byComponent[set[slot]]);
    int[] column = new int[set.length];
    new Assignment(set.length, candidates.length).minimise(cost, column);
    return Arrays.stream(column).map(c -> candidates[c]).toArray();
  }
}
