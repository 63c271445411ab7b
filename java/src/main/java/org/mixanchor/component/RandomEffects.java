package org.mixanchor.component;

import java.util.List;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseParameters;

/** A regression in which each subject has normal random effects, which its density sums out. */
interface RandomEffects extends ComponentModel {
  EffectCovariance covariance();

  @Override
  default List<ParameterBlock> blocks() {
    return List.of(covariance());
  }

  @Override
  default int[] effectGroups() {
    return covariance().groups();
  }

  /** The place among a component's dispersions of the covariance's first. */
  default int firstCoordinate() {
    return family().coordinates();
  }

  /** One regression's effects have absorbed the differences between the components. */
  @Override
  default void narrow(ResponseParameters at) {
    covariance().multiply(at, firstCoordinate(), 1 / Math.sqrt(at.layout.k()));
  }
}
