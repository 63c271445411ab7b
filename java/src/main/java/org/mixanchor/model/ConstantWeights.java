package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Block;
import org.mixanchor.parameter.Parameters;

/** The same weights for every unit. */
final class ConstantWeights implements Mixing {
  @Override
  public double sharedLogWeight(Parameters at, int j) {
    return at.logits[j][0];
  }

  @Override
  public void addUnitLogWeights(Block block, Parameters at, double[][] logJoint) {
    // The shared part is the whole.
  }

  @Override
  public void weights(Block block, Parameters at, double[][] out) {
    for (int j = 0; j < out.length; j++) {
      Arrays.fill(out[j], 0, block.units, Math.exp(at.logits[j][0]));
    }
  }

  @Override
  public void accumulate(Block block, Parameters at, double[][] responsibilities, Statistics out) {
    // The Dirichlet conditional needs only the classes' sizes.
  }

  @Override
  public void addConditionals(FullConditionals out) {
    out.add(new DirichletConditional());
  }
}
