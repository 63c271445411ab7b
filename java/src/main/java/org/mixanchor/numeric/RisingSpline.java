package org.mixanchor.numeric;

import java.util.Arrays;

/**
 * A sum of cubic I-splines (Ramsay, 1988), which is zero at the first knot. Its slope is a sum of
 * quadratic B-splines, so coefficients of one make a straight line of slope one. Beyond the outer
 * knots it goes on straight, at its mean slope between the last two.
 */
public final class RisingSpline {
  private final double[] knots;
  private final double[] coefficients;

  /** At each knot. Between two, the slope is the Bézier curve through one coefficient. */
  private final double[] heights;

  private final double[] slopes;

  /** For rising knots, with one more coefficient than there are knots. */
  public RisingSpline(double[] knots, double[] coefficients) {
    this.knots = knots;
    this.coefficients = coefficients;
    int last = knots.length - 1;
    slopes = new double[knots.length];
    slopes[0] = coefficients[0];
    slopes[last] = coefficients[last + 1];
    for (int t = 1; t < last; t++) {
      slopes[t] =
          (width(t) * coefficients[t] + width(t - 1) * coefficients[t + 1])
              / (width(t) + width(t - 1));
    }
    heights = new double[knots.length];
    for (int t = 0; t < last; t++) {
      heights[t + 1] = heights[t] + width(t) * meanSlope(t);
    }
  }

  private double width(int t) {
    return knots[t + 1] - knots[t];
  }

  private double meanSlope(int t) {
    return (slopes[t] + coefficients[t + 1] + slopes[t + 1]) / 3;
  }

  /** The knot that starts the interval of y, or the nearest interval. */
  private int interval(double y) {
    int found = Arrays.binarySearch(knots, y);
    return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
  }

  public double value(double y) {
    int t = interval(y);
    double share = (y - knots[t]) / width(t);
    return share < 0 || share > 1 ? heights[t] + share * width(t) * meanSlope(t) : value(t, share);
  }

  /** At this share of the way from knot t to the next. */
  public double value(int t, double share) {
    double first = coefficients[t + 1] - slopes[t];
    double second = slopes[t + 1] - coefficients[t + 1] - first;
    return heights[t] + width(t) * share * (slopes[t] + share * (first + share * second / 3));
  }

  public double slope(double y) {
    int t = interval(y);
    double share = (y - knots[t]) / width(t);
    double rest = 1 - share;
    return share < 0 || share > 1
        ? meanSlope(t)
        : rest * (rest * slopes[t] + 2 * share * coefficients[t + 1])
            + share * share * slopes[t + 1];
  }
}
