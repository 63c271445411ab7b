package org.mixanchor.sampling;

import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Relabellings;
import org.mixanchor.parameter.Parameters;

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
  private final int[] labelling;

  LabelMove(Parameters start, Blocks blocks, Densities densities, RandomStream random) {
    int k = start.layout.k();
    this.blocks = blocks;
    this.densities = densities;
    this.random = random;
    terms = new double[k][k];
    relabellings = new Relabellings(Math.min(k, MOST_EXACT));
    labelling = start.layout.identity();
  }

  /** Set j lies in component {@code labelling()[j]}. */
  int[] labelling() {
    return labelling;
  }

  void draw(Parameters at) {
    if (labelling.length == 1) {
      return;
    }
    densities.anchorTerms(blocks, at, terms);
    if (labelling.length <= MOST_EXACT) {
      relabellings.weigh(terms);
      relabellings.draw(random.uniform(), labelling);
      return;
    }
    for (int a = 1; a < labelling.length; a++) {
      for (int b = 0; b < a; b++) {
        int ofA = labelling[a];
        int ofB = labelling[b];
        double loss = terms[a][ofA] + terms[b][ofB] - terms[a][ofB] - terms[b][ofA];
        if (random.uniform() * (1 + Math.exp(loss)) < 1) {
          labelling[a] = ofB;
          labelling[b] = ofA;
        }
      }
    }
  }
}
