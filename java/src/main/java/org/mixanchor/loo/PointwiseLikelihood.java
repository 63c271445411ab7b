package org.mixanchor.loo;

import java.util.Arrays;
import org.mixanchor.data.Blocks;
import org.mixanchor.prediction.Posterior;

/** Each unit's log likelihood with its component summed out, anchors too. */
public final class PointwiseLikelihood {
  private PointwiseLikelihood() {}

  /** Column-major draws × units. */
  public static double[] logLikelihood(Posterior posterior) {
    int draws = posterior.draws().length;
    double[] table = new double[draws * posterior.data().units()];
    forEachUnit(
        posterior,
        (unit, series, worker) -> System.arraycopy(series, 0, table, unit * draws, draws));
    return table;
  }

  /** Column-major units × the summaries of {@link ParetoSmoothing}, never holding the table. */
  public static double[] crossValidate(Posterior posterior) {
    int n = posterior.data().units();
    double[] summaries = new double[n * ParetoSmoothing.SUMMARY_SIZE];
    ParetoSmoothing[] smoothing = new ParetoSmoothing[posterior.team().size()];
    Arrays.setAll(smoothing, worker -> new ParetoSmoothing(posterior.draws().length));
    forEachUnit(
        posterior,
        (unit, series, worker) -> {
          double[] own = new double[ParetoSmoothing.SUMMARY_SIZE];
          smoothing[worker].summarise(series, own);
          for (int column = 0; column < ParetoSmoothing.SUMMARY_SIZE; column++) {
            summaries[unit + n * column] = own[column];
          }
        });
    return summaries;
  }

  private interface Visitor {
    void visit(int unit, double[] series, int worker);
  }

  private static void forEachUnit(Posterior posterior, Visitor visitor) {
    int draws = posterior.draws().length;
    Blocks blocks = posterior.narrowBlocks();
    int widest = Math.min(posterior.data().units(), Blocks.NARROW);
    double[][][] series = new double[posterior.team().size()][widest][draws];
    posterior.forEach(
        "Evaluating the likelihood",
        blocks,
        (block, densities, worker) -> {
          double[][] own = series[worker];
          for (int t = 0; t < draws; t++) {
            densities.weigh(block, posterior.draw(t));
            for (int u = 0; u < block.units; u++) {
              own[u][t] = densities.softmax.logTotal(u);
            }
          }
          for (int u = 0; u < block.units; u++) {
            posterior.team().progress().check();
            visitor.visit(block.unit[u], own[u], worker);
          }
        });
  }
}
