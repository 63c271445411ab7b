package org.mixanchor.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mixanchor.numeric.Kernels;

/**
 * A mixture of multivariate t distributions that stands in for the posterior. Its terms cover the
 * modes, and the stretches of a ridge or a funnel. Threads may share it.
 */
public final class Approximation {
  /** A term with a smaller share of a point's density is left out of the gradient there. */
  private static final double NEGLIGIBLE = 1e-4;

  private final List<ProductT> terms;
  private final double[] weights;
  private final long entries;

  /** The weights need not sum to one. */
  Approximation(List<ProductT> terms, double[] weights) {
    this.terms = List.copyOf(terms);
    entries = terms.get(0).metric().entries();
    this.weights = weights.clone();
    Kernels.scale(weights, 1 / Kernels.sum(weights, weights.length), this.weights, weights.length);
  }

  /** With more terms, each as heavy as the old ones are on average. */
  public Approximation with(List<ProductT> more) {
    double[] all = Arrays.copyOf(weights, size() + more.size());
    Arrays.fill(all, size(), all.length, 1.0 / size());
    return new Approximation(Stream.concat(terms.stream(), more.stream()).toList(), all);
  }

  public int size() {
    return terms.size();
  }

  public ProductT term(int m) {
    return terms.get(m);
  }

  public double[] weights() {
    return weights;
  }

  public int dimension() {
    return term(0).centre().length;
  }

  /** The numbers in each term's metric. */
  public long entries() {
    return entries;
  }

  public double[] mean() {
    double[] mean = new double[dimension()];
    for (int m = 0; m < size(); m++) {
      Kernels.addScaled(term(m).centre(), weights[m], mean, mean.length);
    }
    return mean;
  }

  /**
   * The approximation at one point.
   *
   * @param logDensity up to a constant
   * @param shares each term's of that density
   * @param z the point's standardised distances from each term's centre
   */
  public record Value(double logDensity, double[] shares, double[][] z) {}

  public Value at(double[] vector) {
    double[][] z = new double[size()][];
    double[] shares = new double[size()];
    double top = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < z.length; m++) {
      z[m] = term(m).standardise(vector);
      shares[m] = term(m).logDensity(z[m]);
      top = Math.max(top, shares[m]);
    }
    if (z.length == 1) {
      Arrays.fill(shares, 1);
      return new Value(top, shares, z);
    }
    for (int m = 0; m < z.length; m++) {
      shares[m] = weights[m] * Math.exp(shares[m] - top);
    }
    double total = Kernels.sum(shares, z.length);
    Kernels.scale(shares, 1 / total, shares, z.length);
    return new Value(top + Math.log(total), shares, z);
  }

  /** The gradient of the log of the posterior over the approximation, from the posterior's own. */
  public double[] residualGradient(Value value, double[] gradient) {
    double[] residual = gradient.clone();
    for (int m = 0; m < size(); m++) {
      if (value.shares[m] > NEGLIGIBLE) {
        double[] slope = term(m).precisions(value.z[m]);
        Kernels.multiply(slope, value.z[m], slope, slope.length);
        term(m).metric().addLower(slope, value.shares[m], residual);
      }
    }
    return residual;
  }
}
