package org.mixanchor.anchor;

/** The few units with the highest log odds of one component, best first. */
final class Shortlist {
  final int[] unit;
  final double[] logOdds;
  int size;

  /** The last entry's responsibility, less rounding: a unit below it cannot get in. */
  double bar;

  private final double[] responsibility;

  Shortlist(int capacity) {
    unit = new int[capacity];
    logOdds = new double[capacity];
    responsibility = new double[capacity];
  }

  void clear() {
    size = 0;
    bar = 0;
  }

  /** Whether these log odds could get in. */
  boolean admits(double value) {
    return size < unit.length || value >= logOdds[size - 1];
  }

  /** Ties go to the earlier unit, so the order of the offers does not matter. */
  void offer(int candidate, double value, double probability) {
    int at = size;
    while (at > 0
        && (value > logOdds[at - 1] || (value == logOdds[at - 1] && candidate < unit[at - 1]))) {
      if (at < unit.length) {
        put(at, unit[at - 1], logOdds[at - 1], responsibility[at - 1]);
      }
      at--;
    }
    if (at < unit.length) {
      put(at, candidate, value, probability);
      size = Math.min(size + 1, unit.length);
      bar = size == unit.length ? responsibility[size - 1] - 1e-10 : 0;
    }
  }

  void offerAll(Shortlist other) {
    for (int at = 0; at < other.size; at++) {
      offer(other.unit[at], other.logOdds[at], other.responsibility[at]);
    }
  }

  private void put(int at, int candidate, double value, double probability) {
    unit[at] = candidate;
    logOdds[at] = value;
    responsibility[at] = probability;
  }
}
