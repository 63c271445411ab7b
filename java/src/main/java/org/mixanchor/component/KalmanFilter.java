package org.mixanchor.component;

import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/**
 * The covariance R of a process and independent errors, factored in time linear in the rows. From
 * row to row wᵢ = φᵢ wᵢ₋₁ + noise of variance Qᵢ. At a subject's first row φ is zero, so one loop
 * runs through all of a block's subjects.
 */
final class KalmanFilter {
  /** A lesser log φ is as good as none, and would leave the fast exponential's range. */
  private static final double FORGOTTEN = -32;

  /** By row: φ, its derivative in log ρ, and Q. */
  final double[] decay;

  final double[] decaySlope;
  final double[] innovation;

  /** The process's variance, given the rows up to this one. */
  final double[] filtered;

  /** The share of a row's surprise that the process takes, and the rest. */
  private final double[] gain;

  private final double[] rest;

  /** One over the standard deviation of that surprise. */
  private final double[] root;

  private final double[][] work;
  private int n;

  KalmanFilter(int capacity) {
    decay = new double[capacity];
    decaySlope = new double[capacity];
    innovation = new double[capacity];
    filtered = new double[capacity];
    gain = new double[capacity];
    rest = new double[capacity];
    root = new double[capacity];
    work = new double[3][capacity];
  }

  /**
   * By row: one unless it is a subject's first, the time since the one before or since zero, and
   * its frequency. By subject: the sum of those frequencies.
   */
  static double[][] prepare(RowBlock block) {
    double[] follows = block.byRow(i -> 1);
    for (int u = 0; u < block.units; u++) {
      follows[block.firstRow(u)] = 0;
    }
    double[] gaps = block.byRow(i -> block.time[i] - (follows[i] == 0 ? 0 : block.time[i - 1]));
    double[] rows = new double[block.units];
    block.sumBySubject(block.byRow(i -> 1), 0, rows);
    return new double[][] {follows, gaps, block.byRow(block::rowWeight), rows};
  }

  /** Each subject's number of rows. */
  static double[] rows(RowBlock block) {
    return block.constants[3];
  }

  /** Sets φ and Q, for a process with this s² and ρ: Brownian motion if that is zero. */
  void setProcess(RowBlock block, double variance, double rate) {
    n = block.rows;
    double[] follows = block.constants[0];
    double[] gaps = block.constants[1];
    Kernels.multiply(gaps, follows, decaySlope, n);
    for (int i = 0; i < n; i++) {
      decaySlope[i] = Math.max(FORGOTTEN, -rate * decaySlope[i]);
    }
    Elementary.exp(decaySlope, decay, n);
    Kernels.multiply(decay, follows, decay, n);
    Kernels.multiply(decay, decaySlope, decaySlope, n);
    if (rate == 0) {
      Kernels.scale(gaps, variance, innovation, n);
    } else {
      Kernels.multiply(decay, decay, innovation, n);
      Kernels.affine(innovation, variance, -variance, innovation, n);
    }
  }

  /**
   * After {@link #setProcess}: factors R, and gives each subject's log |R|. A row's frequency
   * multiplies its precision, so one of no frequency is passed over.
   */
  void factor(RowBlock block, double logPrecision, double[] logDeterminant) {
    double[] precision = work[0];
    double[] excess = work[1];
    Kernels.scale(block.constants[2], Math.exp(logPrecision), precision, n);
    for (int u = 0; u < block.units; u++) {
      double variance = 0;
      for (int i = block.firstRow(u), end = block.firstRow(u + 1); i < end; i++) {
        double predicted = decay[i] * decay[i] * variance + innovation[i];
        excess[i] = predicted * precision[i];
        rest[i] = 1 / (1 + excess[i]);
        variance = predicted * rest[i];
        filtered[i] = variance;
      }
    }
    Kernels.multiply(excess, rest, gain, n);
    for (int i = 0; i < n; i++) {
      root[i] = Math.sqrt(precision[i] * rest[i]);
    }
    Elementary.log1p(excess, work[0], work[2], n);
    block.addUpSubjects(work[0], 0, logDeterminant);
    Kernels.addScaled(rows(block), -logPrecision, logDeterminant, block.units);
  }

  /** x ← Wx, where W′W = R⁻¹. */
  void whiten(double[] x) {
    double mean = 0;
    for (int i = 0; i < n; i++) {
      double value = x[i];
      x[i] = (value - decay[i] * mean) * root[i];
      mean = decay[i] * rest[i] * mean + gain[i] * value;
    }
  }

  /**
   * The smoother. From Wx it gives R⁻¹x, and λ: the sum of that over this row and the later ones,
   * each times the φ between.
   */
  void solve(double[] whitened, double[] solved, double[] lambda) {
    double later = 0;
    for (int i = n - 1; i >= 0; i--) {
      double own = whitened[i] * root[i];
      solved[i] = own - gain[i] * later;
      lambda[i] = own + rest[i] * later;
      later = decay[i] * own + decay[i] * rest[i] * later;
    }
  }

  /** The variance of λ. */
  void varianceOfLambda(double[] out) {
    double later = 0;
    for (int i = n - 1; i >= 0; i--) {
      out[i] = root[i] * root[i] + rest[i] * rest[i] * later;
      later = decay[i] * decay[i] * out[i];
    }
  }

  /** The process's mean given x, from its λ. */
  void smooth(double[] lambda, double[] out) {
    double mean = 0;
    for (int i = 0; i < n; i++) {
      mean = decay[i] * mean + innovation[i] * lambda[i];
      out[i] = mean;
    }
  }

  /** Adds the process's variance given all of a subject's rows. */
  void addSmoothedVariance(double[] out) {
    double[] spread = work[0];
    varianceOfLambda(spread);
    for (int i = 0; i < n; i++) {
      double later = i + 1 < n ? decay[i + 1] * decay[i + 1] * spread[i + 1] : 0;
      out[i] += filtered[i] * Math.max(0, 1 - filtered[i] * later);
    }
  }

  /** After {@link #setProcess}: adds a new path to one subject's rows. */
  void addPath(int from, int end, double[] out, RandomStream random) {
    double path = 0;
    for (int i = from; i < end; i++) {
      path = decay[i] * path + Math.sqrt(innovation[i]) * random.normal();
      out[i] += path;
    }
  }

  /** Adds a path given x, which it overwrites: filtered forward, and then drawn backward. */
  void addPathGiven(double[] x, int from, int end, double[] out, RandomStream random) {
    for (int i = from; i < end; i++) {
      x[i] = (i == from ? 0 : decay[i] * rest[i] * x[i - 1]) + gain[i] * x[i];
    }
    double path = 0;
    for (int i = end - 1; i >= from; i--) {
      double link = i + 1 < end ? decay[i + 1] : 0;
      double predicted = link == 0 ? 0 : link * link * filtered[i] + innovation[i + 1];
      double pull = predicted > 0 ? link * filtered[i] / predicted : 0;
      double variance = filtered[i] * (predicted > 0 ? innovation[i + 1] / predicted : 1);
      path = x[i] + pull * (path - link * x[i]) + Math.sqrt(variance) * random.normal();
      out[i] += path;
    }
  }
}
