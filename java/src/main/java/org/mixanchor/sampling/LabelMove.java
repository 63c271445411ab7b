package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Relabellings;
import org.mixanchor.parameter.Parameters;

/**
 * Draws which component each set of anchors lies in.
 *
 * <p>The prior and the free units treat components alike, so relabelling the parameters is the same
 * as moving the anchors. Either is exact; the one is made that keeps the chain where the
 * approximation fits. Anchors that hold stay put, and bring back components that have traded
 * places. Weak ones would scatter the components over all their orders, so it is they that move.
 */
final class LabelMove implements Move {
  /** An exact draw costs k·2^k. Above this, each pair in turn is offered a swap. */
  private static final int MOST_EXACT = 6;

  private final Blocks blocks;
  private final Densities densities;
  private final RandomStream random;
  private final double[][] terms;
  private final Relabellings relabellings;
  private final boolean anchorsHold;

  LabelMove(int k, boolean anchorsHold, Blocks blocks, Densities densities, RandomStream random) {
    this.anchorsHold = anchorsHold;
    this.blocks = blocks;
    this.densities = densities;
    this.random = random;
    terms = new double[k][k];
    relabellings = new Relabellings(Math.min(k, MOST_EXACT));
  }

  @Override
  public void step(ChainState state) {
    if (terms.length == 1) {
      return;
    }
    int[] labelling = state.labelling().clone();
    draw(state.parameters(), labelling);
    if (Arrays.equals(labelling, state.labelling())) {
      return;
    }
    if (anchorsHold) {
      state.edit().set(state.parameters().renumbered(labelling));
    } else {
      state.setLabelling(labelling, blocks.anchored() > 0);
    }
  }

  private void draw(Parameters at, int[] labelling) {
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
