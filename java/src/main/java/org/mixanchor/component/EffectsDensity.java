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
    unstandardise(at.dispersions[j]);
    addEffects(block, u, eta);
  }

  /** Multiplies {@link #effects} by the covariance's factor. */
  void unstandardise(double[] dispersions) {
    double[][] lower = factor(dispersions);
    for (int a = effects.length - 1; a >= 0; a--) {
      effects[a] = Kernels.dot(lower[a], effects, a + 1);
    }
  }

  /** out = column a of Z times that factor: what standardised effect a adds to each row. */
  static void load(RowBlock block, double[][] lower, int a, double[] out) {
    Kernels.scale(block.effects[a], lower[a][a], out, block.rows);
    for (int b = a + 1; b < lower.length; b++) {
      Kernels.addScaled(block.effects[b], lower[b][a], out, block.rows);
    }
  }

  @Override
  public void addEffectVariance(RowBlock block, ResponseParameters at, int j, double[] out) {
    for (int a = 0; a < effects.length; a++) {
      load(block, factor(at.dispersions[j]), a, byRow);
      Kernels.addProduct(byRow, byRow, 1, out, block.rows);
    }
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
