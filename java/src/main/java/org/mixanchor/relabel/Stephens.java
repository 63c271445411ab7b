package org.mixanchor.relabel;

import java.util.Arrays;
import org.mixanchor.numeric.Team;

/**
 * STEPHENS: brings each draw's probabilities p closest, in Kullback-Leibler divergence, to their
 * mean q over the relabelled draws (Stephens, 2000).
 *
 * <p>Of the divergence Σ p log p − Σ p log q, only the second sum depends on the permutation, so
 * the logs are those of q, once an iteration.
 */
public final class Stephens {
  private static final double CLIP = 1e-6;

  private Stephens() {}

  /** Iterates until no draw moves, or the summed divergence changes by the threshold or less. */
  public static Relabelled relabel(Probabilities p, Stopping stopping, Team team) {
    double[][] logMean = new double[p.components()][p.units()];
    return Matcher.iterate(
        "STEPHENS",
        p.draws(),
        p.units(),
        p.components(),
        () -> new Divergence(p, logMean),
        sums -> takeLogMean(sums, p.draws(), logMean),
        stopping,
        team);
  }

  private static void takeLogMean(double[][] sums, int draws, double[][] logMean) {
    for (int j = 0; j < sums.length; j++) {
      for (int i = 0; i < sums[j].length; i++) {
        logMean[j][i] = Math.log(sums[j][i] / draws);
      }
    }
  }

  private static final class Divergence implements Matcher.Votes {
    private final Probabilities.Reader reader;
    private final double[][] logMean;
    private final double[][] p;
    private final double[] scale;

    Divergence(Probabilities source, double[][] logMean) {
      reader = source.reader();
      this.logMean = logMean;
      p = new double[source.components()][source.units()];
      scale = new double[source.units()];
    }

    @Override
    public void fill(int draw, double[][] cost) {
      read(draw);
      for (int j = 0; j < p.length; j++) {
        for (int l = 0; l < p.length; l++) {
          cost[j][l] = -dot(logMean[j], p[l]);
        }
      }
    }

    @Override
    public void add(int[] permutation, double[][] sums) {
      for (int j = 0; j < p.length; j++) {
        Pass.add(p[permutation[j]], sums[j]);
      }
    }

    @Override
    public void addUnpermuted(int draw, double[][] sums) {
      read(draw);
      for (int j = 0; j < p.length; j++) {
        Pass.add(p[j], sums[j]);
      }
    }

    /** Reads a draw, clipped and renormalised. The loops are apart so that each is vectorised. */
    private void read(int draw) {
      reader.read(draw, p);
      Arrays.fill(scale, 0);
      for (double[] column : p) {
        clip(column);
        Pass.add(column, scale);
      }
      invert(scale);
      for (double[] column : p) {
        multiply(scale, column);
      }
    }
  }

  private static void clip(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(Math.max(values[i], CLIP), 1 - CLIP);
    }
  }

  private static void invert(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 / values[i];
    }
  }

  private static void multiply(double[] factors, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** Four running sums, because the compiler may not reorder one. */
  private static double dot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }
}
