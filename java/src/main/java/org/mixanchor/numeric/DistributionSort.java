package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * Sorts finite numbers and keeps their positions, in linear time when they are smoothly spread.
 *
 * <p>Values are dealt into buckets of equal width. Crowded buckets go to the library's sort, so
 * that no input takes longer than n log n; one pass of insertion finishes the rest.
 */
public final class DistributionSort {
  private static final int CROWDED = 32;

  /** The values of the last call, rising. */
  public final double[] sorted;

  /** Where each sorted value stood, counted from the offset. */
  public final int[] order;

  private final int[] bucketOf;
  private final int[] edges;

  public DistributionSort(int capacity) {
    sorted = new double[capacity];
    order = new int[capacity];
    bucketOf = new int[capacity];
    edges = new int[2 * capacity + 1];
  }

  public void sort(double[] values, int offset, int n) {
    double low = values[offset];
    double high = low;
    for (int i = 1; i < n; i++) {
      double value = values[offset + i];
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    int buckets = 2 * n;
    double scale = buckets / (high - low);
    Arrays.fill(edges, 0, buckets + 1, 0);
    for (int i = 0; i < n; i++) {
      // Rises with the value even if the range overflows or vanishes: NaN casts to bucket 0.
      int bucket = Math.min(buckets - 1, (int) ((values[offset + i] - low) * scale));
      bucketOf[i] = bucket;
      edges[bucket]++;
    }
    int end = 0;
    boolean anyCrowded = false;
    for (int bucket = 0; bucket <= buckets; bucket++) {
      anyCrowded |= edges[bucket] > CROWDED;
      end += edges[bucket];
      edges[bucket] = end;
    }
    for (int i = n - 1; i >= 0; i--) {
      int place = --edges[bucketOf[i]];
      sorted[place] = values[offset + i];
      order[place] = i;
    }
    for (int bucket = 0; anyCrowded && bucket < buckets; bucket++) {
      if (edges[bucket + 1] - edges[bucket] > CROWDED) {
        sortCrowded(values, offset, edges[bucket], edges[bucket + 1]);
      }
    }
    insert(n);
  }

  /** Sorts the values alone, then finds a place among its equals for each position. */
  private void sortCrowded(double[] values, int offset, int from, int to) {
    Arrays.sort(sorted, from, to);
    int[] positions = bucketOf;
    System.arraycopy(order, from, positions, from, to - from);
    Arrays.fill(order, from, to, -1);
    for (int i = from; i < to; i++) {
      double value = values[offset + positions[i]];
      int low = from;
      int high = to - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (sorted[middle] < value || (sorted[middle] == value && order[middle] >= 0)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      order[low] = positions[i];
    }
  }

  private void insert(int n) {
    for (int i = 1; i < n; i++) {
      double value = sorted[i];
      if (value < sorted[i - 1]) {
        int position = order[i];
        int j = i;
        for (; j > 0 && value < sorted[j - 1]; j--) {
          sorted[j] = sorted[j - 1];
          order[j] = order[j - 1];
        }
        sorted[j] = value;
        order[j] = position;
      }
    }
  }
}
