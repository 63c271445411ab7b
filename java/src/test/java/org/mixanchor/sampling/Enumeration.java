package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.mixanchor.Call;

/**
 * The exact posterior of a mixture of normal lines on a few rows: a sum over every allocation, with
 * the coefficients and weights integrated in closed form and the precision by quadrature.
 *
 * @param anchors the rows fixed in each component
 * @param own whether each component has its own variance
 * @param tightness divides the coefficients' prior variances, and multiplies the other counts
 * @param terms which of the intercept, 0, and the slope, 1, each component has
 */
record Enumeration(
    double[] x, double[] y, int[][] anchors, boolean own, double tightness, int[][] terms) {
  private static final double[] MEAN = {0.5, 0.2};
  private static final double[] VARIANCE = {2, 0.7};
  private static final double SHAPE = 3;
  private static final double RATE = 0.8;
  private static final double CONCENTRATION = 1.2;

  /** The grid of log precisions. */
  private static final double[] NODES =
      IntStream.range(-120, 80).mapToDouble(node -> node / 16.0).toArray();

  /** One line's evidence and normal posterior, given its rows and the precision. */
  private record Line(double evidence, double[] mean, double[] variance) {}

  Enumeration(double[] x, double[] y, int[][] anchors, boolean own, double tightness) {
    this(
        x,
        y,
        anchors,
        own,
        tightness,
        Arrays.stream(anchors).map(set -> new int[] {0, 1}).toArray(int[][]::new));
  }

  private boolean has(int j, int term) {
    return Arrays.stream(terms[j]).anyMatch(present -> present == term);
  }

  /** Of the columns that a mixture with all the terms has, those of this one. */
  private double[] present(double[] columns) {
    return IntStream.range(0, columns.length)
        .filter(c -> c >= 2 * terms.length || has(c / 2, c % 2))
        .mapToDouble(c -> columns[c])
        .toArray();
  }

  Map<String, Object> prior() {
    return Map.of(
        "mean", MEAN,
        "variance", new double[] {VARIANCE[0] / tightness, VARIANCE[1] / tightness},
        "shape", SHAPE * tightness,
        "rate", RATE * tightness,
        "concentration", CONCENTRATION * tightness);
  }

  Call call() {
    return Call.regression(anchors.length, y, x)
        .anchored(anchors)
        .with("variance", own ? "component" : "common")
        .with("componentTerms", terms)
        .with("prior", prior());
  }

  Moments posterior() {
    int k = anchors.length;
    int[] fixed = Arrays.stream(anchors).flatMapToInt(Arrays::stream).toArray();
    int[] free =
        IntStream.range(0, y.length)
            .filter(i -> Arrays.stream(fixed).allMatch(a -> a != i))
            .toArray();
    Moments moments = new Moments(present(new double[3 * k + (own ? k : 1)]).length);
    for (int code = 0; code < Math.pow(k, free.length); code++) {
      int[] component = new int[y.length];
      for (int j = 0; j < k; j++) {
        for (int row : anchors[j]) {
          component[row] = j;
        }
      }
      for (int f = 0, rest = code; f < free.length; f++, rest /= k) {
        component[free[f]] = rest % k;
      }
      add(component, moments);
    }
    return moments;
  }

  private void add(int[] component, Moments moments) {
    int k = anchors.length;
    double[] means = new double[3 * k + (own ? k : 1)];
    double[] variances = new double[means.length];
    int[][] rows = new int[k][];
    double weight = 1;
    double all = y.length + k * CONCENTRATION * tightness;
    for (int j = 0; j < k; j++) {
      int label = j;
      rows[j] = IntStream.range(0, y.length).filter(i -> component[i] == label).toArray();
      double count = rows[j].length + CONCENTRATION * tightness;
      weight *= Gamma.gamma(count);
      means[2 * k + j] = count / all;
      variances[2 * k + j] = count * (all - count) / (all * all * (all + 1));
    }
    int sharing = own ? 1 : k;
    for (int first = 0; first < k; first += sharing) {
      Moments given = new Moments(2 * sharing + 1);
      weight *= integrate(first, Arrays.copyOfRange(rows, first, first + sharing), given);
      for (int c = 0; c <= 2 * sharing; c++) {
        int column = c < 2 * sharing ? 2 * first + c : 3 * k + first;
        means[column] = given.mean(c);
        variances[column] = given.variance(c);
      }
    }
    moments.add(weight, present(means), present(variances));
  }

  /** The evidence of components that share a precision; the moments end with their deviation. */
  private double integrate(int first, int[][] rows, Moments given) {
    double evidence = 0;
    double[] means = new double[2 * rows.length + 1];
    double[] variances = new double[means.length];
    for (double node : NODES) {
      double precision = Math.exp(node);
      double weight = Math.exp(tightness * (SHAPE * node - RATE * precision));
      for (int j = 0; j < rows.length; j++) {
        Line line = line(first + j, rows[j], precision);
        weight *= line.evidence();
        System.arraycopy(line.mean(), 0, means, 2 * j, 2);
        System.arraycopy(line.variance(), 0, variances, 2 * j, 2);
      }
      means[means.length - 1] = 1 / Math.sqrt(precision);
      given.add(weight, means, variances);
      evidence += weight;
    }
    return evidence;
  }

  /**
   * With e = y − Xμ: the precision matrix is (a b; b d), and (u, v) = τX′e. An absent term has a
   * column of zeros.
   */
  private Line line(int j, int[] rows, double precision) {
    double a = tightness / VARIANCE[0];
    double d = tightness / VARIANCE[1];
    double b = 0;
    double u = 0;
    double v = 0;
    double squares = 0;
    for (int i : rows) {
      double one = has(j, 0) ? 1 : 0;
      double predictor = has(j, 1) ? x[i] : 0;
      double e = y[i] - MEAN[0] * one - MEAN[1] * predictor;
      a += precision * one;
      b += precision * one * predictor;
      d += precision * predictor * predictor;
      u += precision * e * one;
      v += precision * e * predictor;
      squares += precision * e * e;
    }
    double determinant = a * d - b * b;
    double intercept = (d * u - b * v) / determinant;
    double slope = (a * v - b * u) / determinant;
    return new Line(
        Math.sqrt(Math.pow(precision, rows.length) / determinant)
            * Math.exp((intercept * u + slope * v - squares) / 2),
        new double[] {MEAN[0] + intercept, MEAN[1] + slope},
        new double[] {d / determinant, a / determinant});
  }
}
