package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.numeric.Quadratic;

/** The same weights for every unit. */
final class ConstantWeights implements Mixing {
  @Override
  public double sharedLogWeight(Parameters at, int j) {
    return at.mixing[j][0];
  }

  @Override
  public void addUnitLogWeights(Block block, Parameters at, double[][] logJoint) {
    // The shared part is the whole.
  }

  @Override
  public void weights(Block block, Parameters at, double[][] out) {
    for (int j = 0; j < out.length; j++) {
      Arrays.fill(out[j], 0, block.units, Math.exp(at.mixing[j][0]));
    }
  }

  @Override
  public void expand(Block block, Parameters at, double[][] shares, Quadratic out) {
    // There are no contrasts: the Dirichlet conditional needs only the components' sizes.
  }
}
