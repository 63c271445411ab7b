package org.mixanchor.family;

import java.util.stream.IntStream;

/** Normal errors after a rising spline, which is estimated (Proust and others, 2006). */
final class TransformedFamily extends NormalAfterTransformation {
  private static final int MOST_KNOTS = 20;

  TransformedFamily(FamilyOptions options) {
    super(new SplineTransformation(knots(options)));
  }

  private static double[] knots(FamilyOptions options) {
    double[] knots = options.numbers("knots");
    if (knots.length < 2
        || knots.length > MOST_KNOTS
        || IntStream.range(1, knots.length).anyMatch(t -> knots[t] <= knots[t - 1])) {
      throw new IllegalArgumentException(
          "`knots` must be from 2 to " + MOST_KNOTS + " rising numbers.");
    }
    return knots;
  }
}
