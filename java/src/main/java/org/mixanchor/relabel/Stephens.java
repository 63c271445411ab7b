package org.mixanchor.relabel;

import java.util.Arrays;
import org.mixanchor.numeric.CrossProducts;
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

  /** The most probabilities, 128 MB of them, that are kept from one iteration to the next. */
  private static final long MOST_KEPT = 1 << 24;

  private Stephens() {}

  /** Iterates until no draw moves, or the summed divergence changes by the threshold or less. */
  public static Relabelled relabel(Probabilities p, Stopping stopping, Team team) {
    double[][] logMean = new double[p.components()][p.units()];
    // A sixteenth of the heap at most.
    long room = Math.min(MOST_KEPT, Runtime.getRuntime().maxMemory() / Double.BYTES / 16);
    double[][][] kept =
        new double[(int) Math.min(p.draws(), room / p.components() / p.units())][][];
    return Matcher.iterate(
        "STEPHENS",
        p.draws(),
        p.units(),
        p.exchangeability(),
        () -> new Divergence(p, logMean, kept),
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

    /** The first draws, once they have been read. The workers share them. */
    private final double[][][] kept;

    private final double[][] latest;
    private final double[] scale;
    private int inHand = -1;

    Divergence(Probabilities source, double[][] logMean, double[][][] kept) {
      reader = source.reader();
      this.logMean = logMean;
      this.kept = kept;
      latest = new double[source.components()][source.units()];
      scale = new double[source.units()];
    }

    @Override
    public void fill(int draw, double[][] cost) {
      double[][] p = probabilities(draw);
      Pass.clear(cost);
      for (int j = 0; j < p.length; j++) {
        CrossProducts.addProducts(p, logMean[j], scale.length, p.length, cost[j], 0);
        for (int l = 0; l < p.length; l++) {
          cost[j][l] = -cost[j][l];
        }
      }
    }

    @Override
    public void add(int draw, int[] permutation, double weight, double[][] sums) {
      Pass.addRows(probabilities(draw), permutation, weight, sums);
    }

    private double[][] probabilities(int draw) {
      if (draw < kept.length) {
        if (kept[draw] == null) {
          kept[draw] = read(draw, new double[latest.length][scale.length]);
        }
        return kept[draw];
      }
      if (draw != inHand) {
        read(draw, latest);
        inHand = draw;
      }
      return latest;
    }

    /** Reads a draw, clipped and renormalised. The loops are apart so that each is vectorised. */
    private double[][] read(int draw, double[][] p) {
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
      return p;
    }
  }

  private static void clip(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(Math.max(values[i], CLIP), 1 - CLIP);
    }
  }
}
