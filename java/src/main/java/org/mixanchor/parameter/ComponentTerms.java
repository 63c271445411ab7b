package org.mixanchor.parameter;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;

/**
 * The columns that one component lacks. Their coefficients are zero on the user's scale. On the
 * standard scale, whose columns are mixed and shifted, that makes each of them a linear function of
 * the free coefficients.
 */
public final class ComponentTerms {
  public static final ComponentTerms ALL = lacking(new int[0], 0);

  private final int[] absent;

  /** For each absent coefficient. Its slopes in the absent ones are zero. */
  private final double[] intercept;

  private final double[][] slopes;

  private ComponentTerms(int[] absent, double[] intercept, double[][] slopes) {
    this.absent = absent;
    this.intercept = intercept;
    this.slopes = slopes;
  }

  /** On the user's scale; {@code absent} is in increasing order. */
  public static ComponentTerms lacking(int[] absent, int columns) {
    return new ComponentTerms(
        absent, new double[absent.length], new double[absent.length][columns]);
  }

  /**
   * On the scale where the user's coefficients are origin + Σ_c x_c · map[c]. The map is upper
   * triangular, so the constraints are solved from the last to the first.
   */
  public ComponentTerms onScale(double[] origin, double[][] map) {
    ComponentTerms scaled = lacking(absent, origin.length);
    for (int at = absent.length - 1; at >= 0; at--) {
      int a = absent[at];
      double[] own = scaled.slopes[at];
      Arrays.setAll(own, c -> c > a ? -map[c][a] / map[a][a] : 0);
      scaled.intercept[at] = -origin[a] / map[a][a];
      for (int later = at + 1; later < absent.length; later++) {
        double slope = own[absent[later]];
        own[absent[later]] = 0;
        Kernels.addScaled(scaled.slopes[later], slope, own, own.length);
        scaled.intercept[at] += slope * scaled.intercept[later];
      }
    }
    return scaled;
  }

  public boolean has(int column) {
    return Arrays.binarySearch(absent, column) < 0;
  }

  /** How many columns it lacks. */
  public int absent() {
    return absent.length;
  }

  boolean isLike(ComponentTerms other) {
    return Arrays.equals(absent, other.absent);
  }

  /** Sets the absent coefficients from the free ones. */
  public void complete(double[] coefficients) {
    for (int at = 0; at < absent.length; at++) {
      coefficients[absent[at]] =
          intercept[at] + Kernels.dot(slopes[at], coefficients, coefficients.length);
    }
  }

  /** Moves the first p of any coefficients to the nearest that it can have. */
  void project(double[] coefficients, int p) {
    if (absent.length == 0) {
      return;
    }
    Quadratic distance = new Quadratic(coefficients.length);
    for (int a = 0; a < p; a++) {
      distance.curvature[a][a] = 1;
    }
    new NormalConditional(coefficients.length, a -> a < p && has(a))
        .add(restrict(distance.centreOn(coefficients)), 1, coefficients)
        .solve()
        .moveToMean(coefficients);
    complete(coefficients);
  }

  /**
   * The derivative in free coefficient a, by the chain rule, from those in all the coefficients.
   */
  public double slope(int a, double[] partial) {
    double slope = partial[a];
    for (int at = 0; at < absent.length; at++) {
      slope += slopes[at][a] * partial[absent[at]];
    }
    return slope;
  }

  /** A form as a function of the free coefficients alone, but for its constant. */
  public Quadratic restrict(Quadratic form) {
    if (absent.length == 0) {
      return form;
    }
    int size = form.linear.length;
    double[] origin = new double[size];
    complete(origin);
    double[] partial = new double[size];
    double[][] half = new double[size][size];
    for (int b = 0; b < size; b++) {
      int column = b;
      Arrays.setAll(partial, a -> form.entry(a, column));
      for (int a = 0; a < size; a++) {
        half[a][b] = slope(a, partial);
      }
    }
    Arrays.setAll(partial, a -> form.slope(a, origin));
    Quadratic restricted = new Quadratic(size);
    for (int a = 0; a < size; a++) {
      if (has(a)) {
        double[] row = half[a];
        Arrays.setAll(restricted.curvature[a], b -> has(b) ? slope(b, row) : 0);
        restricted.linear[a] = slope(a, partial);
      }
    }
    return restricted;
  }
}
