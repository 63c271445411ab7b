package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;

/** For each term, the others that could best stand in for it: those it is correlated with. */
final class Neighbours {
  /** So many rows, evenly spaced, show any correlation that matters. */
  private static final int ROWS = 400;

  private static final double LEAST_SQUARED_CORRELATION = 0.1;

  /** Keeps the weight of an exact copy finite. */
  private static final double MARGIN = 0.02;

  /** A term whose neighbours weigh less than this is not always offered one. */
  private static final double CLOSE = 0.2;

  private final int[][] others;
  private final double[][] cumulative;

  Neighbours(List<Term> terms, Progress progress) {
    double[][] x = terms.stream().map(term -> sample(term.values(0))).toArray(double[][]::new);
    others = new int[x.length][];
    cumulative = new double[x.length][];
    double[] squared = new double[x.length];
    for (int t = 0; t < x.length; t++) {
      progress.check();
      for (int u = 0; u < x.length; u++) {
        squared[u] = u == t ? 0 : Math.pow(Kernels.dot(x[t], x[u], x[t].length), 2);
      }
      others[t] =
          IntStream.range(0, x.length)
              .filter(u -> squared[u] > LEAST_SQUARED_CORRELATION)
              .toArray();
      cumulative[t] = Kernels.pick(squared, others[t]);
      double total = 0;
      for (int at = 0; at < others[t].length; at++) {
        total += Math.pow(cumulative[t][at] / (1 + MARGIN - cumulative[t][at]), 2);
        cumulative[t][at] = total;
      }
    }
  }

  private static double[] sample(double[] column) {
    int n = Math.min(ROWS, column.length);
    double[] values =
        IntStream.range(0, n)
            .mapToDouble(i -> column[(int) ((long) i * column.length / n)])
            .toArray();
    Kernels.scale(values, 1 / Math.sqrt(Kernels.dot(values, values, n) + 1e-100), values, n);
    return values;
  }

  /** One of term t's, the closest most often; or t itself, the more often the further they are. */
  int draw(int t, RandomStream random) {
    double[] weights = cumulative[t];
    if (weights.length == 0) {
      return t;
    }
    double total = weights[weights.length - 1];
    double point = random.uniform() * Math.max(CLOSE, total);
    if (point > total) {
      return t;
    }
    int found = Arrays.binarySearch(weights, point);
    return others[t][found < 0 ? -found - 1 : found];
  }
}
