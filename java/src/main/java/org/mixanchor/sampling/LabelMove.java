package org.mixanchor.sampling;

import org.mixanchor.model.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Relabellings;

/**
 * Draws which component each set of anchors lies in.
 *
 * <p>The prior and the free units treat components alike, so relabelling the parameters is the same
 * as moving the anchors. Moving them leaves the rest of the chain's state, and its tuning, valid.
 */
final class LabelMove {
  /** An exact draw costs k·2^k. Above this, each pair in turn is offered a swap. */
  private static final int MOST_EXACT = 6;

  private final Blocks blocks;
  private final Densities densities;
  private final RandomStream random;
  private final double[][] terms;
  private final Relabellings relabellings;
  private final int[] home;

  LabelMove(Parameters start, Blocks blocks, Densities densities, RandomStream random) {
    int k = start.shape.k();
    this.blocks = blocks;
    this.densities = densities;
    this.random = random;
    terms = new double[k][k];
    relabellings = new Relabellings(Math.min(k, MOST_EXACT));
    home = start.shape.identity();
  }

  /** Set j lies in component {@code home()[j]}. */
  int[] home() {
    return home;
  }

  void draw(Parameters at) {
    if (home.length == 1) {
      return;
    }
    densities.anchorTerms(blocks, at, terms);
    if (home.length <= MOST_EXACT) {
      relabellings.weigh(terms);
      relabellings.draw(random.uniform(), home);
      return;
    }
    for (int a = 1; a < home.length; a++) {
      for (int b = 0; b < a; b++) {
        int ofA = home[a];
        int ofB = home[b];
        double loss = terms[a][ofA] + terms[b][ofB] - terms[a][ofB] - terms[b][ofA];
        if (random.uniform() * (1 + Math.exp(loss)) < 1) {
          home[a] = ofB;
          home[b] = ofA;
        }
      }
    }
  }
}
