package org.mixanchor.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.numeric.Kernels;

/**
 * The covariance D = LL′ of a subject's random effects, in independent groups of correlated ones.
 *
 * <p>The coordinates are the log standard deviations, and then the inverse hyperbolic tangents of
 * the canonical partial correlations (Lewandowski, Kurowicka and Joe, 2009). When the components'
 * covariances are proportional, the later standard deviations are relative to the first.
 */
public final class EffectCovariance implements ParameterBlock {
  /** How the components' covariances are related. */
  public enum Structure {
    COMMON,
    PROPORTIONAL,
    COMPONENT
  }

  static final DispersionPrior DEVIATION = DispersionPrior.halfT("sd", 2.5);

  private static final double START = -0.5;
  private static final double FARTHEST_LOG = 16;
  private static final double FARTHEST_ATANH = 10;
  private static final double NEARLY_ONE = 1 - 1e-15;

  private final int[] groups;
  private final int size;
  private final Structure structure;

  /** For each effect: the first of its group, and the place of its first partial correlation. */
  private final int[] first;

  private final int[] partials;
  private final List<Coordinate> coordinates = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** For groups of these sizes. */
  public EffectCovariance(int[] groups, Structure structure) {
    this.groups = groups.clone();
    this.structure = structure;
    size = Arrays.stream(groups).sum();
    first = new int[size];
    partials = new int[size];
    for (int a = 0; a < size; a++) {
      listDeviation(a);
    }
    int start = 0;
    for (int group : groups) {
      for (int a = start; a < start + group; a++) {
        first[a] = start;
        partials[a] = coordinates.size();
        for (int b = start; b < a; b++) {
          listCorrelation(a, b, (group - (b - start)) / 2.0);
        }
      }
      start += group;
    }
  }

  /** A ratio of standard deviations is half-Cauchy, which treats the two alike. */
  private void listDeviation(int a) {
    boolean own = structure != Structure.COMMON;
    coordinates.add(
        isRatio(a)
            ? new Coordinate(sharing(false), 0, -FARTHEST_LOG, FARTHEST_LOG, secantPower(1))
            : new Coordinate(sharing(own), START, -FARTHEST_LOG, FARTHEST_LOG, DEVIATION));
    columns.add(new Column("sd", own ? 0 : Column.NONE, a));
  }

  /**
   * Partial correlations with these beta distributions make all correlation matrices equally
   * likely.
   */
  private void listCorrelation(int a, int b, double betaShape) {
    boolean own = structure == Structure.COMPONENT;
    coordinates.add(
        new Coordinate(
            sharing(own), 0, -FARTHEST_ATANH, FARTHEST_ATANH, secantPower(2 * betaShape)));
    columns.add(new Column("cor", own ? 0 : Column.NONE, b, a));
  }

  private static Coordinate.Sharing sharing(boolean own) {
    return own ? Coordinate.Sharing.OWN : Coordinate.Sharing.SHARED;
  }

  private static DispersionPrior secantPower(double power) {
    return DispersionPrior.of(u -> -power * Math.log(Math.cosh(u)));
  }

  private boolean isRatio(int a) {
    return a > 0 && structure == Structure.PROPORTIONAL;
  }

  /** The number of random effects. */
  public int size() {
    return size;
  }

  /** The sizes of the independent groups. */
  public int[] groups() {
    return groups.clone();
  }

  @Override
  public List<Coordinate> coordinates() {
    return coordinates;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  /** Multiplies the covariance of each component by the square of a factor. */
  public void multiply(ResponseParameters at, int from, double factor) {
    for (int a = 0; a < size; a++) {
      for (int j = 0; !isRatio(a) && j < at.layout.distinct(from + a); j++) {
        at.setDispersion(j, from + a, at.dispersions[j][from + a] + Math.log(factor));
      }
    }
  }

  /** L, which is lower triangular. */
  public double[][] factor(double[] values, int from) {
    double[][] lower = new double[size][size];
    for (int a = 0; a < size; a++) {
      double left = Math.exp(values[from + a] + (isRatio(a) ? values[from] : 0));
      for (int b = first[a]; b < a; b++) {
        double z = values[from + partials[a] + b - first[a]];
        lower[a][b] = left * tangent(z);
        left *= secant(z);
      }
      lower[a][a] = left;
    }
    return lower;
  }

  // Math's own hyperbolic functions are several times slower than its exponential.
  private static double secant(double z) {
    double power = Math.exp(z);
    return 2 / (power + 1 / power);
  }

  private static double tangent(double z) {
    return 1 - 2 / (Math.exp(2 * z) + 1);
  }

  /** For each coordinate, the derivative of L. */
  public double[][][] derivatives(double[] values, int from) {
    double[][] lower = factor(values, from);
    double[][][] derivatives = new double[coordinates.size()][size][size];
    for (int a = 0; a < size; a++) {
      derivatives[a][a] = lower[a];
      if (isRatio(a)) {
        derivatives[0][a] = lower[a];
      }
      for (int b = first[a]; b < a; b++) {
        int d = partials[a] + b - first[a];
        double z = values[from + d];
        double partial = tangent(z);
        double laterSquares = 0;
        for (int c = b + 1; c <= a; c++) {
          derivatives[d][a][c] = -partial * lower[a][c];
          laterSquares += lower[a][c] * lower[a][c];
        }
        derivatives[d][a][b] = Math.sqrt(laterSquares) * secant(z);
      }
    }
    return derivatives;
  }

  @Override
  public double[] constrain(double[] values, int from) {
    double[][] lower = factor(values, from);
    double[] shown = new double[columns.size()];
    for (int a = 0; a < size; a++) {
      shown[a] = Math.sqrt(Kernels.dot(lower[a], lower[a], size));
      for (int b = first[a]; b < a; b++) {
        double correlation = Kernels.dot(lower[a], lower[b], size) / (shown[a] * shown[b]);
        shown[partials[a] + b - first[a]] = Math.max(-1, Math.min(1, correlation));
      }
    }
    return shown;
  }

  /**
   * Rounding can leave a nearly singular correlation matrix with no factor, so each entry is
   * bounded.
   */
  @Override
  public void unconstrain(double[] shown, double[] values, int from) {
    double[][] lower = new double[size][size];
    for (int a = 0; a < size; a++) {
      double left = 1;
      for (int b = first[a]; b < a; b++) {
        double correlation = shown[partials[a] + b - first[a]];
        double partial = (correlation - Kernels.dot(lower[a], lower[b], b)) / (lower[b][b] * left);
        partial =
            Math.abs(correlation) > 1
                ? Double.NaN
                : Math.max(-NEARLY_ONE, Math.min(NEARLY_ONE, partial));
        lower[a][b] = left * partial;
        left *= Math.sqrt((1 - partial) * (1 + partial));
      }
      lower[a][a] = left;
    }
    for (int a = 0; a < size; a++) {
      Kernels.scale(
          lower[a], shown[a] < 0 ? Double.NaN : Math.max(shown[a], 1e-100), lower[a], size);
    }
    setFactor(lower, values, from);
  }

  /**
   * The new factor comes from Gram-Schmidt on the rows of the transformed one, which squares
   * nothing.
   */
  @Override
  public void rescale(double[] values, int from, double unit, double[][] effects) {
    double[][] old = factor(values, from);
    double[][] rows = new double[size][size];
    double[][] lower = new double[size][size];
    for (int a = 0; a < size; a++) {
      Kernels.combine(old, effects[a], rows[a], size);
      for (int round = 0; round < 2; round++) {
        for (int b = first[a]; b < a; b++) {
          double along = Kernels.dot(rows[a], rows[b], size);
          Kernels.addScaled(rows[b], -along, rows[a], size);
          lower[a][b] += unit * along;
        }
      }
      double length = Math.max(Math.sqrt(Kernels.dot(rows[a], rows[a], size)), 1e-140);
      Kernels.scale(rows[a], 1 / length, rows[a], size);
      lower[a][a] = unit * length;
    }
    setFactor(lower, values, from);
  }

  /** The inverse of {@link #factor}. */
  private void setFactor(double[][] lower, double[] values, int from) {
    for (int a = 0; a < size; a++) {
      double left = lower[a][a];
      for (int b = a - 1; b >= first[a]; b--) {
        double whole = Math.sqrt(left * left + lower[a][b] * lower[a][b]);
        values[from + partials[a] + b - first[a]] =
            Math.copySign(Math.log((whole + Math.abs(lower[a][b])) / left), lower[a][b]);
        left = whole;
      }
      values[from + a] = Math.log(left) - (isRatio(a) ? values[from] : 0);
    }
  }
}
