package org.mixanchor.convergence;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import org.mixanchor.numeric.Progress;

/** Half-chains of real numbers. Short lags are summed directly, and long ones come by FFT. */
final class RealChains extends SplitChains {
  /** About as many lags as the transforms cost. */
  private static final int DIRECT_LAGS = 96;

  private final double[] centred;
  private double @Nullable [] laggedProducts;

  /** Centres {@code values}, an even number of half-chains end to end, in place. */
  RealChains(double[] values, int halves, int length) {
    super(halves, length);
    centred = values;
    for (int half = 0; half < halves; half++) {
      means[half] = centre(half * length);
    }
  }

  @Override
  double autocovariance(int lag, Progress progress) {
    double sum = 0;
    if (lag < DIRECT_LAGS) {
      for (int half = 0; half < means.length; half++) {
        sum += products(half * length, lag);
      }
    } else {
      if (laggedProducts == null) {
        laggedProducts = transform(progress);
      }
      sum = laggedProducts[lag];
    }
    return sum / ((double) means.length * length);
  }

  /** Measures from the first value, so that a chain that never moved has exactly no variance. */
  private double centre(int from) {
    double first = centred[from];
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += centred[i] - first;
    }
    double mean = first + sum / length;
    for (int i = from; i < from + length; i++) {
      centred[i] -= mean;
    }
    return mean;
  }

  /** Four running sums, so that the additions overlap. */
  private double products(int from, int lag) {
    double[] x = centred;
    int to = from + length - lag;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum0 += x[i] * x[i + lag];
      sum1 += x[i + 1] * x[i + lag + 1];
      sum2 += x[i + 2] * x[i + lag + 2];
      sum3 += x[i + 3] * x[i + lag + 3];
    }
    for (; i < to; i++) {
      sum0 += x[i] * x[i + lag];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /** The real part of the autocorrelation of a + ib is that of a plus that of b. */
  private double[] transform(Progress progress) {
    int padded = 4 * Integer.highestOneBit(length - 1);
    double[][] signal = new double[2][padded];
    double[][] power = new double[2][padded];
    for (int half = 0; half < means.length; half += 2) {
      progress.check();
      for (int part = 0; part < 2; part++) {
        System.arraycopy(centred, (half + part) * length, signal[part], 0, length);
        Arrays.fill(signal[part], length, padded, 0);
      }
      FastFourierTransformer.transformInPlace(
          signal, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int i = 0; i < padded; i++) {
        power[0][i] += signal[0][i] * signal[0][i] + signal[1][i] * signal[1][i];
      }
    }
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }
}
