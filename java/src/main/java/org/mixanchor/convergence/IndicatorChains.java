package org.mixanchor.convergence;

import org.jspecify.annotations.Nullable;
import org.mixanchor.numeric.Progress;

/** Half-chains of zeros and ones, packed so that one bit count makes 64 lagged products. */
final class IndicatorChains extends SplitChains {
  /** Beyond this, the FFT is cheaper even than counting bits. */
  private static final int COUNTED_LAGS = 1024;

  private final long[][] bits;
  private @Nullable RealChains unpacked;

  /** Ones stand at {@code positions[from]} to {@code positions[to − 1]}. */
  IndicatorChains(int[] positions, int from, int to, int halves, int length) {
    super(halves, length);
    bits = new long[halves][length / 64 + 2];
    for (int i = from; i < to; i++) {
      int half = positions[i] / length;
      int draw = positions[i] - half * length;
      bits[half][draw / 64] |= 1L << (draw % 64);
      means[half]++;
    }
    for (int half = 0; half < halves; half++) {
      means[half] /= length;
    }
  }

  @Override
  double autocovariance(int lag, Progress progress) {
    if (lag >= COUNTED_LAGS) {
      if (unpacked == null) {
        unpacked = unpack();
      }
      return unpacked.autocovariance(lag, progress);
    }
    double sum = 0;
    int skip = lag / 64;
    int shift = lag % 64;
    for (int half = 0; half < bits.length; half++) {
      long[] words = bits[half];
      int both = 0;
      int late = 0;
      for (int w = 0; w + skip + 1 < words.length; w++) {
        // Two shifts, because Java takes a shift by 64 as none.
        long ahead = (words[w + skip] >>> shift) | (words[w + skip + 1] << 1 << (63 - shift));
        both += Long.bitCount(words[w] & ahead);
        late += Long.bitCount(ahead);
      }
      double mean = means[half];
      sum += both - mean * (onesBefore(words, length - lag) + late - mean * (length - lag));
    }
    return sum / ((double) bits.length * length);
  }

  private static int onesBefore(long[] words, int end) {
    int ones = Long.bitCount(words[end / 64] & ((1L << (end % 64)) - 1));
    for (int w = 0; w < end / 64; w++) {
      ones += Long.bitCount(words[w]);
    }
    return ones;
  }

  private RealChains unpack() {
    double[] values = new double[bits.length * length];
    for (int half = 0; half < bits.length; half++) {
      for (int draw = 0; draw < length; draw++) {
        values[half * length + draw] = (double) ((bits[half][draw / 64] >>> (draw % 64)) & 1);
      }
    }
    return new RealChains(values, bits.length, length);
  }
}
