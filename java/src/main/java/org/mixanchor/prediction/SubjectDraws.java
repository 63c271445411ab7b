package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.numeric.RandomStream;

/** Draws for known subjects, whose classes and random effects are drawn given their responses. */
public final class SubjectDraws {
  private SubjectDraws() {}

  /** Column-major draws × rows: expected responses, or new ones. A binomial row's are shares. */
  public static double[] of(Predictions subjects, boolean newResponse, RandomStream random) {
    Posterior posterior = subjects.posterior();
    Expected known = new KnownSubjects(posterior, subjects.anchors(), subjects.component());
    int draws = posterior.draws().length;
    double[] table = new double[draws * posterior.data().rows()];
    posterior.forEach(
        "Simulating",
        posterior.narrowBlocks(),
        (block, densities, worker) -> {
          RandomStream[] streams = new RandomStream[block.units];
          Arrays.setAll(streams, u -> random.child(block.unit[u]));
          for (int t = 0; t < draws; t++) {
            double[] values =
                known.sample(block, densities, posterior.draw(t), newResponse, streams);
            for (int i = 0; i < block.rows; i++) {
              table[t + draws * block.row[i]] = values[i];
            }
          }
        });
    return table;
  }
}
