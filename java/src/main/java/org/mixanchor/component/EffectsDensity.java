package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** What the densities share that sum out random effects. */
abstract class EffectsDensity extends FamilyDensity {
  final EffectCovariance covariance;
  final int firstCoordinate;

  /** One subject's effects. */
  final double[] effects;

  private final Evaluated factored = new Evaluated();
  private double[][] factor = {};

  EffectsDensity(RandomEffects model, ResponseLayout layout, int capacity) {
    super(model.family(), layout, capacity);
    covariance = model.covariance();
    firstCoordinate = model.firstCoordinate();
    effects = new double[covariance.size()];
  }

  /** The covariance's lower triangular factor. */
  double[][] factor(double[] dispersions) {
    if (factored.moveTo(covariance, dispersions)) {
      factor = covariance.factor(dispersions, firstCoordinate);
    }
    return factor;
  }

  @Override
  public void addNewEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    Arrays.setAll(effects, a -> random.normal());
    double[][] lower = factor(at.dispersions[j]);
    for (int a = effects.length - 1; a >= 0; a--) {
      effects[a] = Kernels.dot(lower[a], effects, a + 1);
    }
    addEffects(block, u, eta);
  }

  /** Adds {@link #effects} to the linear predictors of unit u. */
  void addEffects(RowBlock block, int u, double[] eta) {
    for (int a = 0; a < effects.length; a++) {
      for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
        eta[i] += block.effects[a][i] * effects[a];
      }
    }
  }
}
