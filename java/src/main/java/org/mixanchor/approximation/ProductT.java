package org.mixanchor.approximation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ResponseLayout;

/**
 * A linear map of independent multivariate t vectors: in each response one for each component's
 * coefficients, one for the shared ones and one for each dispersion; and one for the weights. A
 * component that is nearly empty strays far while the others stay put, which a single t could not
 * describe.
 */
public final class ProductT {
  private final double[] centre;
  private final Metric metric;

  /** Where each t's group of coordinates starts, and then the dimension. */
  private final int[] edges;

  private final double[] degrees;
  private final double logPeak;

  private ProductT(double[] centre, Metric metric, int[] edges, double[] degrees) {
    this.centre = centre;
    this.metric = metric;
    this.edges = edges;
    this.degrees = degrees;
    logPeak =
        metric.logDeterminant()
            + IntStream.range(0, groups()).mapToDouble(g -> logPeak(degrees[g], size(g))).sum();
  }

  /** With the same degrees of freedom in every group. */
  static ProductT of(Layout layout, double[] centre, Metric metric, double degrees) {
    BitSet starts = new BitSet();
    for (ResponseLayout response : layout.responses()) {
      for (int j = 0; j <= response.k(); j++) {
        starts.set(response.firstOwn(j));
      }
      starts.set(response.first() + response.coefficients(), response.end() + 1);
    }
    starts.set(layout.dimension());
    int[] edges = starts.stream().toArray();
    double[] all = new double[edges.length - 1];
    Arrays.fill(all, degrees);
    return new ProductT(centre, metric, edges, all);
  }

  /** Another with the same groups. */
  ProductT with(double[] newCentre, Metric newMetric, double[] newDegrees) {
    return new ProductT(newCentre, newMetric, edges, newDegrees);
  }

  /** A standard t's log density at its centre, up to a constant of its size. */
  static double logPeak(double degrees, int size) {
    return LogGamma.value((degrees + size) / 2)
        - LogGamma.value(degrees / 2)
        - size * Math.log(degrees) / 2;
  }

  /** How far below that it is where the distances have this sum of squares. */
  static double logFall(double degrees, int size, double squares) {
    return (degrees + size) / 2 * Math.log(1 + squares / degrees);
  }

  public double[] centre() {
    return centre;
  }

  public Metric metric() {
    return metric;
  }

  double[] degrees() {
    return degrees;
  }

  int groups() {
    return degrees.length;
  }

  int size(int group) {
    return edges[group + 1] - edges[group];
  }

  /** The log of the volume that {@link #restore} gives a unit cube. */
  public double logVolume() {
    return -metric.logDeterminant();
  }

  /** A point's distances from the centre, in uncorrelated standard deviations. */
  public double[] standardise(double[] vector) {
    double[] z = new double[vector.length];
    Kernels.subtract(vector, centre, z, z.length);
    metric.multiplyUpper(z);
    return z;
  }

  /** The point whose standardised distances are these. */
  public double[] restore(double[] z) {
    double[] vector = z.clone();
    metric.solveUpper(vector);
    Kernels.add(vector, centre, vector, z.length);
    return vector;
  }

  double squares(double[] z, int group) {
    double squares = 0;
    for (int a = edges[group]; a < edges[group + 1]; a++) {
      squares += z[a] * z[a];
    }
    return squares;
  }

  /** At these standardised distances, up to a constant of the dimension. */
  double logDensity(double[] z) {
    double total = logPeak;
    for (int g = 0; g < groups(); g++) {
      total -= logFall(degrees[g], size(g), squares(z, g));
    }
    return total;
  }

  /** A t is a normal with a gamma precision. For each coordinate, this is its mean given z. */
  double[] precisions(double[] z) {
    double[] precisions = new double[z.length];
    for (int g = 0; g < groups(); g++) {
      double mean = (degrees[g] + size(g)) / (degrees[g] + squares(z, g));
      Arrays.fill(precisions, edges[g], edges[g + 1], mean);
    }
    return precisions;
  }

  /** Draws that normal's standard deviations given z, or from their prior if z is empty. */
  public double[] drawScales(double[] z, RandomStream random) {
    double[] scales = new double[centre.length];
    for (int g = 0; g < groups(); g++) {
      double squares = z.length == 0 ? 0 : squares(z, g);
      double shape = (degrees[g] + (z.length == 0 ? 0 : size(g))) / 2;
      double scale = Math.sqrt((degrees[g] + squares) / (2 * random.gamma(shape)));
      Arrays.fill(scales, edges[g], edges[g + 1], scale);
    }
    return scales;
  }
}
