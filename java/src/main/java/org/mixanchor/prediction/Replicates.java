package org.mixanchor.prediction;

import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/** New responses from the posterior predictive distribution. */
public final class Replicates {
  private Replicates() {}

  /** Column-major draws × rows. Every unit, anchors too, draws a new component and new effects. */
  public static double[] of(Posterior posterior, RandomStream random) {
    int draws = posterior.draws().length;
    double[] table = new double[draws * posterior.data().rows()];
    posterior.forEach(
        "Simulating",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          RandomStream stream = random.child(block.unit[0]);
          double[][] weights = densities.softmax.odds;
          for (int t = 0; t < draws; t++) {
            Parameters at = posterior.draw(t);
            densities.mixing.weights(block, at, weights);
            densities.predict(block, at);
            for (int u = 0; u < block.units; u++) {
              int j = stream.category(weights, u);
              densities.classes[j].addNewEffects(block, at, j, u, densities.eta[j], stream);
              for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
                double trials = posterior.data().trials(block.row[i]);
                table[t + draws * block.row[i]] =
                    densities.classes[j].draw(at, j, densities.eta[j][i], trials, stream);
              }
            }
          }
        });
    return table;
  }
}
