package org.mixanchor.relabel;

import java.util.Arrays;
import org.mixanchor.numeric.Kernels;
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
          cost[j][l] = -Kernels.dot(logMean[j], p[l], scale.length);
        }
      }
    }

    @Override
    public void add(int[] permutation, double[][] sums) {
      Pass.addRows(p, permutation, sums);
    }

    /** Reads a draw, clipped and renormalised. The loops are apart so that each is vectorised. */
    @Override
    public void read(int draw) {
      reader.read(draw, p);
      Arrays.fill(scale, 0);
      for (double[] column : p) {
        clip(column);
        Kernels.add(scale, column, scale, scale.length);
      }
      Kernels.invert(scale, scale, scale.length);
      for (double[] column : p) {
        Kernels.multiply(column, scale, column, scale.length);
      }
    }
  }

  private static void clip(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(Math.max(values[i], CLIP), 1 - CLIP);
    }
  }
}
