package org.mixanchor.request;

import java.util.Locale;

/** The largest problems that the engine takes on. */
final class Limits {
  static final int COMPONENTS = 50;
  static final int RESPONSES = 200;
  static final int COLUMNS = 500;
  static final int SPARSE_COLUMNS = 5000;
  static final int CONCOMITANTS = 50;
  static final int EFFECTS = 8;
  static final int GRID = 10_000;
  static final int CHAINS = 1000;
  static final int THREADS = 256;
  static final int STARTS = 100_000;

  /** Anchors that a method chooses for one component. */
  static final int ANCHORS = 100;

  /** The values in one array, with room to index them by an int. */
  private static final double VALUES = 2e9;

  /** The collector needs some of the heap for itself. */
  private static final double USABLE = 0.7;

  private Limits() {}

  /** Refuses a result of so many numbers if one array, or the heap, cannot hold it. */
  static void requireArray(double values, String what, String advice) {
    if (values > VALUES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would have %,.0f values, and the limit is %,.0f. %s",
              what,
              values,
              VALUES,
              advice));
    }
    requireHeap(values, what, advice);
  }

  /** Refuses work that needs so many numbers at once if the heap cannot hold them. */
  static void requireHeap(double values, String what, String advice) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (8 * values > USABLE * heap) {
      throw new HeapTooSmallException(
          String.format(
              Locale.ROOT,
              "%s would need about %,.0f MB of Java's memory, which has %,.0f MB. %s",
              what,
              8 * values / USABLE / 1e6,
              heap / 1e6,
              advice));
    }
  }
}
