package org.mixanchor.component;

import java.util.Arrays;
import java.util.Optional;
import org.mixanchor.conditional.CoefficientConditional;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.GammaConditional;
import org.mixanchor.data.RowBlock;
import org.mixanchor.data.Rows;
import org.mixanchor.family.Family;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * The normal linear model, which has sufficient statistics and conjugate conditionals. Its
 * statistics are X′X, X′y, y′y and the number of rows, and are for rows with no offset.
 *
 * @param family normal errors
 */
public record NormalRows(Family family) implements ComponentModel, SufficientStatistics {
  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new FamilyDensity(family, layout, capacity) {
      @Override
      public void accumulate(
          RowBlock block,
          ResponseParameters at,
          int j,
          double[] eta,
          double[] responsibilities,
          ComponentStatistics out) {
        int n = block.rows;
        double[] weights = block.weightsOfRows(responsibilities, byRow);
        out.rows += Kernels.sum(weights, n);
        Kernels.multiply(block.y, block.y, terms.score, n);
        if (!out.isCurved()) {
          Kernels.addProduct(eta, eta, -1, terms.score, n);
        }
        out.coefficients.constant += Kernels.dot(weights, terms.score, n);
        if (out.isCurved()) {
          Arrays.fill(terms.curvature, 0, n, 1);
          System.arraycopy(block.y, 0, terms.score, 0, n);
        } else {
          Kernels.subtract(block.y, eta, terms.score, n);
        }
        leastSquares.add(block.x, n, weights, terms.curvature, terms.score, out);
      }
    };
  }

  @Override
  public void addConditionals(ResponseLayout layout, FullConditionals out) {
    CoefficientConditional.of(layout).forEach(conditional -> out.add(conditional.conjugate()));
    for (int j = 0; j < layout.precisions(); j++) {
      out.add(
          new GammaConditional(layout.index(), j, layout.precisions() > 1 ? j + 1 : layout.k()));
    }
  }

  @Override
  public Optional<SufficientStatistics> sufficientStatistics() {
    return Optional.of(this);
  }

  @Override
  public IncrementalStatistics newIncrementalStatistics(
      ResponseLayout layout, int classes, int capacity) {
    return new IncrementalStatistics(layout, classes, capacity);
  }

  /** A unit's are its number of rows, and the products of pairs of (x, y). */
  @Override
  public double[][] ofUnits(Rows data, Progress progress) {
    double[][] z = Arrays.copyOf(data.x(), data.x().length + 1);
    z[z.length - 1] = data.y();
    double[][] products = new double[1 + z.length * (z.length + 1) / 2][data.grouping().units()];
    for (int u = 0; u < data.grouping().units(); u++) {
      progress.check();
      for (int position = 0; position < data.grouping().size(u); position++) {
        int i = data.grouping().row(u, position);
        double weight = data.weight(i);
        products[0][u] += weight;
        for (int a = 0, term = 1; a < z.length; a++) {
          for (int b = 0; b <= a; b++) {
            products[term++][u] += weight * z[a][i] * z[b][i];
          }
        }
      }
    }
    return products;
  }

  @Override
  public double[] naturalParameters(ResponseParameters at) {
    double[] v = Arrays.copyOf(at.coefficients[0], at.layout.columns() + 1);
    v[v.length - 1] = -1;
    double precision = Math.exp(at.logPrecision(0));
    double[] natural = new double[1 + v.length * (v.length + 1) / 2];
    natural[0] = at.logPrecision(0) / 2;
    for (int a = 0, term = 1; a < v.length; a++) {
      for (int b = 0; b <= a; b++) {
        natural[term++] = -precision * v[a] * v[b] * (a == b ? 0.5 : 1);
      }
    }
    return natural;
  }
}
