package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.Call;
import org.mixanchor.Job;
import org.mixanchor.Mixanchor;

/** The means and mean squares of a posterior, summed up from weighted points. */
final class Moments {
  private static final int BATCHES = 100;

  /** With 99 degrees of freedom, one in 50,000 comparisons strays further by chance. */
  private static final double STANDARD_ERRORS = 4.5;

  /** A comparison with a larger error, in posterior deviations, would prove too little. */
  private static final double COARSEST = 0.02;

  private static final int MOST_THINNING = 25;

  private final double[] sums;
  private final double[] squares;
  private double total;

  Moments(int parameters) {
    sums = new double[parameters];
    squares = new double[parameters];
  }

  /** Adds a point, or a distribution with these means and variances. */
  void add(double weight, double[] means, double[] variances) {
    total += weight;
    for (int c = 0; c < sums.length; c++) {
      sums[c] += weight * means[c];
      squares[c] += weight * (means[c] * means[c] + variances[c]);
    }
  }

  double mean(int c) {
    return sums[c] / total;
  }

  double variance(int c) {
    return squares[c] / total - mean(c) * mean(c);
  }

  /** Samples for as long as it takes to be precise enough, and compares. */
  Job assertMatchedBy(Call call) {
    for (int thin = 1; ; thin *= 5) {
      Job fit = call.run(2, 20_000, 500).with("thin", thin).done(Mixanchor::sample);
      if (thin == MOST_THINNING || largestError(Call.draws(fit)) < COARSEST) {
        assertMatchedBy(Call.draws(fit));
        return fit;
      }
    }
  }

  /** Each parameter's draws must have its mean and variance, within the error of batch means. */
  void assertMatchedBy(double[][] draws) {
    assertEquals(sums.length, draws.length);
    assertTrue(largestError(draws) < COARSEST, "the error is " + largestError(draws));
    for (int c : varying().toArray()) {
      double[] standard = standardise(draws, c);
      double[] squared = Arrays.stream(standard).map(v -> v * v).toArray();
      assertEquals(0, Call.mean(standard), STANDARD_ERRORS * error(standard), "mean " + c);
      assertEquals(1, Call.mean(squared), STANDARD_ERRORS * error(squared), "variance " + c);
    }
  }

  /** A lone component's weight does not vary. */
  private IntStream varying() {
    return IntStream.range(0, sums.length).filter(c -> variance(c) > 1e-12);
  }

  private double largestError(double[][] draws) {
    return varying().mapToDouble(c -> error(standardise(draws, c))).max().orElseThrow();
  }

  private double[] standardise(double[][] draws, int c) {
    return Arrays.stream(draws[c]).map(v -> (v - mean(c)) / Math.sqrt(variance(c))).toArray();
  }

  private static double error(double[] series) {
    int length = series.length / BATCHES;
    double mean = Call.mean(series);
    double squares = 0;
    for (int b = 0; b < BATCHES; b++) {
      double batch = Call.mean(Arrays.copyOfRange(series, b * length, (b + 1) * length));
      squares += (batch - mean) * (batch - mean);
    }
    return Math.sqrt(squares / (BATCHES - 1) / BATCHES);
  }
}
