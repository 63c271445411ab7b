package org.mixanchor.em;

import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.model.Model;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** A mixture and its data on a standard scale, whatever the prior. */
public interface Mixture {
  Model model();

  Data data();

  /** Turns standard parameters into the user's, in place. */
  void toOriginal(Parameters parameters);

  /** The inverse of {@link #toOriginal}. */
  void toStandard(Parameters parameters);

  /** Like components in order of the first response's height at its mean predictor. */
  int[] byHeight(Parameters standard);

  default Layout layout() {
    return model().layout();
  }

  /** Turns draws on the user's scale into standard ones, in place. */
  default Parameters[] standardise(Parameters[] draws) {
    for (Parameters draw : draws) {
      toStandard(draw);
    }
    return draws;
  }

  /** Every unit, with these anchored. */
  default Blocks blocks(Anchors anchors) {
    return model().blocks(data(), data().allUnits(), anchors);
  }

  /** The units that a method may anchor: those that are sure not to be structural zeros. */
  default int[] anchorable() {
    return IntStream.range(0, data().units()).filter(u -> !data().isAllZero(u)).toArray();
  }
}
