package org.mixanchor.component;

import org.mixanchor.family.Family;
import org.mixanchor.numeric.NormalRule;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ResponseLayout;

/**
 * Rows of any family that share their subject's random effects, which are summed out on a grid.
 *
 * @param family of a row, given the effects
 * @param covariance of the effects
 * @param rule for each effect
 */
record QuadratureModel(Family family, EffectCovariance covariance, NormalRule rule)
    implements RandomEffects {
  /** Each effect multiplies the cost by the number of nodes. */
  private static final int MOST_EFFECTS = 4;

  /** The nodes to start with, by the number of effects. */
  private static final int[] FIRST_NODES = {21, 5, 5, 3};

  static QuadratureModel of(Family family, EffectCovariance covariance) {
    if (covariance.size() > MOST_EFFECTS) {
      throw new IllegalArgumentException(
          "`effects` can have at most "
              + MOST_EFFECTS
              + " columns, unless the rows are normal and not censored.");
    }
    return new QuadratureModel(
        family, covariance, NormalRule.of(FIRST_NODES[covariance.size() - 1]));
  }

  @Override
  public int nodes() {
    return rule.points().length;
  }

  @Override
  public ComponentModel withNodes(int nodes) {
    return new QuadratureModel(family, covariance, NormalRule.of(nodes));
  }

  /** The points of the whole grid. */
  int gridSize() {
    return (int) Math.pow(nodes(), covariance.size());
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new QuadratureDensity(this, layout, capacity);
  }

  /** Finding the modes costs about as much as ten nodes an effect. */
  @Override
  public double cost() {
    return gridSize() + 10 * covariance.size();
  }
}
