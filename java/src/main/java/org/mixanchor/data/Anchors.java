package org.mixanchor.data;

import java.util.Arrays;

/**
 * Units whose component is fixed.
 *
 * @param unit the anchored units, all different
 * @param set the component of each
 * @param allCopies whether all of a weighted row's copies are anchored, as for a known label, or
 *     just one, as for an anchor chosen from the data
 */
public record Anchors(int[] unit, int[] set, boolean allCopies) {
  public static Anchors none() {
    return new Anchors(new int[0], new int[0], false);
  }

  public int size() {
    return unit.length;
  }

  /**
   * How many copies of anchor a's unit are anchored. One copy adds the log of its probability of
   * its component to the likelihood, so it holds the labels as firmly under any sampling weight.
   * What it leaves free of a weight under one is then negative.
   */
  public double copies(int a, Data data) {
    return allCopies ? data.copies(unit[a]) : 1;
  }

  /** The share of anchor a's unit whose component is fixed. */
  public double share(int a, Data data) {
    return data.sampled() ? 1 : copies(a, data) / data.copies(unit[a]);
  }

  /** The anchors after component {@code order[j]} becomes component j. */
  public Anchors renumbered(int[] order) {
    int[] place = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      place[order[j]] = j;
    }
    return new Anchors(unit, Arrays.stream(set).map(j -> place[j]).toArray(), allCopies);
  }
}
