package org.mixanchor.component;

import org.mixanchor.data.Block;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * A regression whose rows are independent, in any family.
 *
 * @param family of each row
 */
public record IndependentRows(Family family) implements ComponentModel {
  @Override
  public ComponentDensity newDensity(Layout layout, int capacity) {
    return new FamilyDensity(family, layout, capacity) {
      @Override
      public void accumulate(
          Block block,
          Parameters at,
          int j,
          double[] eta,
          double[] responsibilities,
          ComponentStatistics out) {
        int n = block.rows;
        double[] weights =
            WeightedLeastSquares.withoutNegligible(
                block.weightsOfRows(responsibilities, byRow), byRow, n);
        family.differentiate(block, eta, at.dispersions[j], terms);
        out.logLikelihood += Kernels.dot(weights, terms.logDensity, n);
        terms.addDispersionTerms(weights, n, out);
        if (out.curved) {
          toWorkingResponse(block, eta, terms.curvature, terms.score);
        }
        leastSquares.add(block.x, n, weights, terms.curvature, terms.score, out);
      }
    };
  }
}
