package org.mixanchor.prediction;

import java.util.Arrays;
import org.mixanchor.numeric.RandomStream;

/** Draws for known subjects, whose classes and random effects are drawn given their responses. */
public final class SubjectDraws {
  private SubjectDraws() {}

  /** Column-major draws × rows: expected responses, or new ones. A binomial row's are shares. */
  public static double[] of(Predictions subjects, boolean newResponse, RandomStream random) {
    Posterior posterior = subjects.posterior();
    Expected known =
        new KnownSubjects(posterior, subjects.response(), subjects.anchors(), subjects.component());
    return posterior.table(
        "Simulating",
        subjects.response(),
        (block, densities) -> {
          RandomStream[] streams = new RandomStream[block.units];
          Arrays.setAll(streams, u -> random.child(block.unit[u]));
          return t -> known.sample(block, densities, posterior.draw(t), newResponse, streams);
        });
  }
}
