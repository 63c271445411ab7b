package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ResponseLayout;

/**
 * Rows of any family that share their subject's random intercept.
 *
 * @param family of a row, given the intercept
 * @param covariance of the one effect, whose predictor is 1
 */
record RandomIntercept(Family family, EffectCovariance covariance) implements RandomEffects {
  RandomIntercept {
    if (covariance.size() > 1) {
      throw new IllegalArgumentException(
          "`effects` can be a random intercept alone, unless the rows are normal and not censored.");
    }
  }

  @Override
  public double[][] prepare(RowBlock block) {
    if (Arrays.stream(block.effects[0]).anyMatch(z -> Math.abs(z - 1) > 1e-9)) {
      throw new IllegalArgumentException(
          "`effects` must be a column of ones, unless the rows are normal and not censored.");
    }
    return family.prepare(block);
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new RandomInterceptDensity(this, layout, capacity);
  }

  @Override
  public double cost() {
    return AdaptiveQuadrature.NODES;
  }
}
