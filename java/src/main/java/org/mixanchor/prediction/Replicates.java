package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/** New responses from the posterior predictive distribution. */
public final class Replicates {
  private Replicates() {}

  /**
   * For each response, column-major draws × rows. Every unit, anchors too, draws a new component,
   * which all its responses share, and new effects. Several responses have a stream each, so that
   * other predictors for one leave the classes and the rest as they were.
   */
  public static double[][] of(Posterior posterior, RandomStream random) {
    int draws = posterior.draws().length;
    double[][] tables =
        posterior.data().responses().stream()
            .map(rows -> new double[draws * rows.count()])
            .toArray(double[][]::new);
    posterior.forEach(
        "Simulating",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          RandomStream stream = random.child(block.unit[0]);
          RandomStream[] streams = new RandomStream[tables.length];
          Arrays.setAll(streams, r -> tables.length == 1 ? stream : stream.child(r));
          double[][] values = new double[tables.length][];
          Arrays.setAll(values, r -> new double[block.responses[r].rows]);
          for (int t = 0; t < draws; t++) {
            Parameters at = posterior.draw(t);
            densities.predict(block, at);
            double[][] weights = densities.weightsOnEntry(block, at);
            for (int u = 0; u < block.units; u++) {
              int j = stream.category(weights, u);
              for (int r = 0; r < tables.length; r++) {
                RowBlock rows = block.responses[r];
                if (rows.fromBlock(u) >= 0) {
                  densities.responses[r].drawUnit(
                      rows, at.responses[r], j, rows.fromBlock(u), streams[r], values[r]);
                }
              }
            }
            for (int r = 0; r < tables.length; r++) {
              posterior.store(values[r], block.responses[r], t, tables[r]);
            }
          }
        });
    return tables;
  }
}
