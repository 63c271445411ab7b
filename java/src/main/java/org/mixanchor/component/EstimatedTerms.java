package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Transformation;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;

/**
 * One thread's arithmetic for the estimated terms of a {@link Transformation}, in its notation. All
 * classes share them, so it is done once for a block.
 */
final class EstimatedTerms {
  /** The wₘ, and the coefficients 1 − wₘ that the normal model gives the Dₘ. */
  private double[] coefficients = {};

  final double[] asPredictors;

  /** By row, Σ (1 − wₘ) Dₘ. */
  final double[] shift;

  /** By unit, the log of the Jacobian. */
  final double[] logJacobian;

  private final TransformedModel model;
  private final int first;
  private final int terms;
  private final Evaluated evaluated = new Evaluated();
  private final double[] parameters;
  private final CrossProducts products;

  /** By row, 1 / Σ wₘ Bₘ. */
  private final double[] inverseSlope;

  private final double[][] work;

  /** The log likelihood's derivatives in the wₘ. */
  private final Quadratic form;

  /** The parameters are a component's last so many dispersions. */
  EstimatedTerms(TransformedModel model, int first, int dispersions, int capacity) {
    this.model = model;
    this.first = first;
    terms = model.transformation().terms();
    parameters = new double[dispersions - first];
    asPredictors = new double[terms];
    shift = new double[capacity];
    logJacobian = new double[capacity];
    inverseSlope = new double[capacity];
    products = new CrossProducts(capacity);
    work = new double[3][capacity];
    form = new Quadratic(terms);
  }

  /** Fills the arrays above. */
  void evaluate(RowBlock block, double[] dispersions) {
    System.arraycopy(dispersions, first, parameters, 0, parameters.length);
    if (!evaluated.moveTo(block, parameters)) {
      return;
    }
    System.arraycopy(model.logFixedSlopes(block), 0, logJacobian, 0, block.units);
    if (terms == 0) {
      return;
    }
    int n = block.rows;
    coefficients = model.transformation().coefficients(dispersions, first);
    Kernels.affine(coefficients, 1, -1, asPredictors, terms);
    Kernels.combine(model.values(block), asPredictors, shift, n);

    // No slope is below the least coefficient, so the fast logarithm can take its excess.
    double least = Arrays.stream(coefficients).min().orElseThrow();
    Kernels.combine(model.slopes(block), coefficients, work[0], n);
    Kernels.invert(work[0], inverseSlope, n);
    Kernels.affine(work[0], -1, 1 / least, work[0], n);
    Elementary.log1p(work[0], work[1], work[2], n);
    Kernels.shift(Math.log(least), work[1], n);
    block.sumBySubject(work[1], 0, work[0]);
    Kernels.add(logJacobian, work[0], logJacobian, block.units);
  }

  /**
   * After {@link #evaluate}: adds the derivatives in the parameters.
   *
   * @param normal the normal model's least-squares problem, whose last columns are the Dₘ
   * @param at its coefficients
   */
  void accumulate(
      RowBlock block,
      double[] responsibilities,
      Quadratic normal,
      double[] at,
      ComponentStatistics out) {
    if (terms == 0) {
      return;
    }
    int n = block.rows;
    int p = at.length - terms;
    double[][] slopes = model.slopes(block);
    form.clear();
    Kernels.multiply(block.weightsOfRows(responsibilities, work[0]), inverseSlope, work[0], n);
    CrossProducts.addProducts(slopes, work[0], n, terms, form.linear, 0);
    if (out.isCurved()) {
      Kernels.multiply(work[0], inverseSlope, work[0], n);
      products.add(slopes, work[0], n, form.curvature);
    }
    // From the wₘ to their logs.
    for (int m = 0; m < terms; m++) {
      form.linear[m] = coefficients[m] * (form.linear[m] - normal.slope(p + m, at));
      for (int l = 0; l <= m; l++) {
        form.curvature[m][l] =
            coefficients[m] * coefficients[l] * (form.curvature[m][l] + normal.entry(p + m, p + l));
      }
      // A maximum may have a coefficient of zero, whose log would take ever longer steps.
      form.curvature[m][m] += Math.abs(form.linear[m]);
    }
    addToParameters(out);
  }

  private void addToParameters(ComponentStatistics out) {
    double[][] chain = model.transformation().logDerivatives(coefficients);
    double[] product = new double[terms];
    for (int d = 0; d < chain.length; d++) {
      out.dispersionScore[first + d] += Kernels.dot(chain[d], form.linear, terms);
      for (int m = 0; out.isCurved() && m < terms; m++) {
        product[m] = form.linear[m] - form.slope(m, chain[d]);
      }
      for (int e = 0; out.isCurved() && e <= d; e++) {
        out.dispersionInformation[first + d][first + e] += Kernels.dot(product, chain[e], terms);
      }
    }
  }
}
