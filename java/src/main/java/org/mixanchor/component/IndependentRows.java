package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * A regression whose rows are independent, in any family.
 *
 * @param family of each row
 */
public record IndependentRows(Family family) implements ComponentModel {
  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    Density density = new Density(family, layout, capacity);
    return expectsRepeats() ? new DistinctRowsDensity(density, layout, capacity) : density;
  }

  @Override
  public boolean expectsRepeats() {
    return family.hasFewValues();
  }

  private static final class Density extends FamilyDensity {
    /** For each class, the derivatives that were found with its density, until they are used. */
    private final RowTerms[] kept;

    private final Evaluated[] evaluated;

    Density(Family family, ResponseLayout layout, int capacity) {
      super(family, layout, capacity);
      kept = new RowTerms[layout.k()];
      Arrays.setAll(kept, j -> new RowTerms(family, capacity));
      evaluated = new Evaluated[layout.k()];
      Arrays.setAll(evaluated, j -> new Evaluated());
    }

    private RowTerms differentiate(RowBlock block, ResponseParameters at, int j, double[] eta) {
      if (evaluated[j].moveTo(block, at.coefficients[j], at.dispersions[j])) {
        LaterPredictors.predict(block, at.coefficients[j], kept[j]);
        family.differentiate(block, eta, at.dispersions[j], kept[j]);
      }
      return kept[j];
    }

    @Override
    public void logDensityToAccumulate(
        RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
      double[] logDensity = differentiate(block, at, j, eta).logDensity;
      if (block.isGrouped()) {
        System.arraycopy(logDensity, 0, byRow, 0, block.rows);
        block.sumBySubject(byRow, shift, out);
      } else {
        Kernels.affine(logDensity, shift, 1, out, block.rows);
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
      int n = block.rows;
      double[] weights =
          WeightedLeastSquares.withoutNegligible(
              block.weightsOfRows(responsibilities, byRow), byRow, n);
      RowTerms own = differentiate(block, at, j, eta);
      evaluated[j].forget();
      out.addDispersionTerms(own, weights, n);
      later.add(block, at.coefficients[j], own, weights, true, out);
      if (out.isCurved()) {
        toWorkingResponse(block, eta, own.curvature, own.score);
      }
      leastSquares.add(block.x, n, weights, own.curvature, own.score, out);
    }
  }
}
