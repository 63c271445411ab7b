package org.mixanchor.em;

import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.model.Densities;
import org.mixanchor.parameter.Parameters;

/** Chooses anchors anew in each E step. */
public interface AnchorStep {
  /** Chooses none. */
  AnchorStep NONE =
      new AnchorStep() {
        @Override
        public void consider(Block block, Densities densities, int worker) {}

        @Override
        public Anchors choose(Parameters at) {
          return Anchors.none();
        }
      };

  /** Sees a block whose responsibilities are in the densities' softmax. */
  void consider(Block block, Densities densities, int worker);

  /** Chooses among the units seen since the last call. */
  Anchors choose(Parameters at);
}
