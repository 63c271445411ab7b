package org.mixanchor.component;

import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ResponseLayout;

/**
 * Normal rows with any number of random effects (Laird and Ware, 1982). A subject's density is
 * multivariate normal.
 *
 * @param family normal errors
 * @param covariance of the effects
 */
public record LinearMixedModel(Family family, EffectCovariance covariance)
    implements RandomEffects {
  @Override
  public double[][] prepare(RowBlock block) {
    return SubjectProjections.of(block);
  }

  /** Its loops run over subjects, so a block needs more rows to make them long. */
  @Override
  public int blockRows() {
    return 8 * Blocks.ROWS;
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new LinearMixedDensity(this, layout, capacity);
  }
}
