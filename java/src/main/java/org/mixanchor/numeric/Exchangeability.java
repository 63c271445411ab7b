package org.mixanchor.numeric;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which components are alike, so that their labels can be exchanged.
 *
 * @param group of each component; equal for those that are alike
 */
public record Exchangeability(int[] group) {
  /** A cost that no real one approaches, and whose sums stay finite. */
  public static final double PROHIBITIVE = 1e250;

  public static Exchangeability ofAll(int k) {
    return new Exchangeability(new int[k]);
  }

  public static Exchangeability of(int k, BiPredicate<Integer, Integer> alike) {
    int[] group = new int[k];
    Arrays.setAll(
        group, j -> IntStream.rangeClosed(0, j).filter(l -> alike.test(j, l)).min().orElse(j));
    return new Exchangeability(group);
  }

  public int components() {
    return group.length;
  }

  public boolean areAlike(int j, int l) {
    return group[j] == group[l];
  }

  /** Sets the cells of a k × k table that pair unlike components. */
  public void fillUnlike(double[][] table, double value) {
    for (int j = 1; j < group.length; j++) {
      for (int l = 0; l < j; l++) {
        if (!areAlike(j, l)) {
          table[j][l] = value;
          table[l][j] = value;
        }
      }
    }
  }

  /** Fills in the order that sorts each group by a key. Equal keys keep their order. */
  public int[] sort(IntToDoubleFunction key, int[] order) {
    for (int j = 0; j < group.length; j++) {
      double value = key.applyAsDouble(j);
      int place = j;
      for (int l = j - 1; l >= 0; l--) {
        if (areAlike(j, l) && key.applyAsDouble(order[l]) > value) {
          order[place] = order[l];
          place = l;
        }
      }
      order[place] = j;
    }
    return order;
  }

  /** The orders that swap two unlike components. */
  public int[][] unlikeSwaps() {
    int k = group.length;
    return IntStream.range(0, k * k)
        .filter(at -> at / k < at % k && !areAlike(at / k, at % k))
        .mapToObj(
            at ->
                IntStream.range(0, k)
                    .map(j -> j == at / k ? at % k : j == at % k ? at / k : j)
                    .toArray())
        .toArray(int[][]::new);
  }
}
