package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;

/**
 * Draws which component each set of anchors lies in.
 *
 * <p>The prior and the free units treat components alike, so relabelling the parameters is the same
 * as moving the anchors. Either is exact; the one is made that keeps the chain where the
 * approximation fits. Anchors that hold stay put, and bring back components that have traded
 * places. Weak ones would scatter the components over all their orders, so it is they that move.
 */
final class LabelMove implements Move {
  private final Blocks blocks;
  private final RandomStream random;
  private final Labellings labellings;
  private final boolean anchorsHold;

  LabelMove(int k, boolean anchorsHold, Blocks blocks, Densities densities, RandomStream random) {
    this.anchorsHold = anchorsHold;
    this.blocks = blocks;
    this.random = random;
    labellings = new Labellings(k, blocks, densities);
  }

  @Override
  public void step(ChainState state) {
    if (state.labelling().length == 1) {
      return;
    }
    int[] labelling = state.labelling().clone();
    labellings.draw(state.parameters(), labelling, random);
    if (Arrays.equals(labelling, state.labelling())) {
      return;
    }
    if (anchorsHold) {
      state.edit().set(state.parameters().renumbered(labelling));
    } else {
      state.setLabelling(labelling, blocks.anchored() > 0);
    }
  }
}
