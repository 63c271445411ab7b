package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseParameters;

/** The class of structural zeros: it gives a unit probability one if all its responses are zero. */
public final class PointMass implements ComponentDensity {
  /** Below any regression's log density, and finite, so that no difference is NaN. */
  private static final double IMPOSSIBLE = -1e300;

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    Arrays.fill(out, 0, block.units, IMPOSSIBLE);
    for (int u : block.zeroUnits) {
      out[u] = shift;
    }
  }

  @Override
  public void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    // It has no parameters.
  }

  @Override
  public void mean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    Arrays.fill(eta, 0, block.rows, 0);
  }

  @Override
  public double draw(
      RowBlock block,
      ResponseParameters at,
      int j,
      int i,
      double eta,
      double trials,
      RandomStream random) {
    return 0;
  }
}
