package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The checks that the methods' inputs share. */
final class Require {
  private Require() {}

  static void shape(String name, int length, int... extents) {
    double cells = 1;
    for (int extent : extents) {
      if (extent < 1) {
        throw new IllegalArgumentException("`" + name + "` is empty.");
      }
      cells *= extent;
    }
    if (cells != length) {
      String shape =
          Arrays.stream(extents).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
      throw new IllegalArgumentException(
          "`" + name + "` must have " + shape + " values, but has " + length + ".");
    }
  }

  static void finite(String name, double[] values, int... extents) {
    shape(name, values.length, extents);
    for (int at = 0; at < values.length; at++) {
      if (!Double.isFinite(values[at])) {
        throw badCell(name, at, extents, "a finite number");
      }
    }
  }

  static void probabilities(String name, double[] values, int... extents) {
    shape(name, values.length, extents);
    for (int at = 0; at < values.length; at++) {
      // A sampler's own rounding may leave a probability a little outside [0, 1].
      if (!(values[at] >= -1e-9 && values[at] <= 1 + 1e-9)) {
        throw badCell(name, at, extents, "a probability");
      }
    }
  }

  static void labels(String name, int[] values, int k, int... extents) {
    shape(name, values.length, extents);
    for (int at = 0; at < values.length; at++) {
      if (values[at] < 0 || values[at] >= k) {
        throw badCell(name, at, extents, "one of the " + k + " components");
      }
    }
  }

  static void sameAsAllocations(String name, String what, int count, int inAllocations) {
    if (count != inAllocations) {
      throw new IllegalArgumentException(
          "`" + name + "` has " + count + " " + what + ", but `z` has " + inAllocations + ".");
    }
  }

  private static IllegalArgumentException badCell(String name, int at, int[] extents, String rule) {
    StringBuilder cell = new StringBuilder();
    int rest = at;
    for (int extent : extents) {
      cell.append(cell.isEmpty() ? "" : ", ").append(rest % extent + 1);
      rest /= extent;
    }
    return new IllegalArgumentException("`" + name + "[" + cell + "]` must be " + rule + ".");
  }
}
