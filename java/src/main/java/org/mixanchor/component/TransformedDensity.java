package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Transformation;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** One thread's arithmetic for a {@link TransformedModel}. */
final class TransformedDensity implements ComponentDensity {
  private final TransformedModel model;
  private final EstimatedTerms terms;
  private final Transformation.Inverse inverse;
  private final Evaluated inverted = new Evaluated();
  private final int first;

  /** The normal model's arithmetic, and the block, parameters and sums as it sees them. */
  private final ComponentDensity normal;

  private final Evaluated viewed = new Evaluated();
  private final RowBlock[] view = new RowBlock[1];
  private final ResponseParameters parameters;
  private final ComponentStatistics statistics;
  private final double[] shifted;

  TransformedDensity(TransformedModel model, ResponseLayout layout, int capacity) {
    this.model = model;
    Transformation transformation = model.transformation();
    ResponseLayout seen =
        layout.withBlocksAsColumns(transformation.blocks().size(), transformation.terms());
    first = seen.dispersions().size();
    terms = new EstimatedTerms(model, first, layout.dispersions().size(), capacity);
    inverse = transformation.newInverse();
    normal = model.normal().newDensity(seen, capacity);
    parameters = new ResponseParameters(seen);
    statistics = new ComponentStatistics(seen);
    shifted = new double[capacity];
  }

  private RowBlock view(RowBlock block) {
    if (viewed.moveTo(block)) {
      view[0] = model.view(block);
    }
    return view[0];
  }

  /** Class j's, but for the coefficients of the estimated terms. */
  private ResponseParameters parameters(ResponseParameters at, int j) {
    System.arraycopy(at.coefficients[j], 0, parameters.coefficients[j], 0, at.layout.columns());
    System.arraycopy(at.dispersions[j], 0, parameters.dispersions[j], 0, first);
    return parameters;
  }

  /** It also brings the normal model's parameters up to date. */
  @Override
  public double[] fittedToBlock(RowBlock block, ResponseParameters at, int j, double[] eta) {
    terms.evaluate(block, at.dispersions[j]);
    double[] coefficients = parameters(at, j).coefficients[j];
    System.arraycopy(
        terms.asPredictors, 0, coefficients, at.layout.columns(), terms.asPredictors.length);
    Kernels.add(eta, terms.shift, shifted, block.rows);
    return shifted;
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    normal.logDensity(view(block), parameters, j, fittedToBlock(block, at, j, eta), shift, out);
    Kernels.add(out, terms.logJacobian, out, block.units);
  }

  @Override
  public void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    double[] fitted = fittedToBlock(block, at, j, eta);
    statistics.clearLike(out);
    normal.accumulate(view(block), parameters, j, fitted, responsibilities, statistics);
    out.addLeading(statistics, parameters.coefficients[j]);
    terms.accumulate(
        block, responsibilities, statistics.coefficients, parameters.coefficients[j], out);
  }

  /** The classes share their transformation, so the first's parameters tell of any change. */
  private Transformation.Inverse inverse(ResponseParameters at) {
    if (inverted.moveTo(this, at.dispersions[0])) {
      inverse.moveTo(at.dispersions[0], first);
    }
    return inverse;
  }

  @Override
  public void mean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    setErrorVariance(block, at, j);
    expect(block, at, eta);
  }

  @Override
  public void marginalMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    setErrorVariance(block, at, j);
    normal.addEffectVariance(view(block), parameters, j, shifted);
    expect(block, at, eta);
  }

  private void setErrorVariance(RowBlock block, ResponseParameters at, int j) {
    Arrays.fill(shifted, 0, block.rows, Math.exp(-at.logPrecision(j)));
    normal.addErrorVariance(view(block), parameters(at, j), j, shifted);
  }

  /** Turns eta into the mean of a response whose transform has the variance in {@link #shifted}. */
  private void expect(RowBlock block, ResponseParameters at, double[] eta) {
    Transformation.Inverse back = inverse(at);
    for (int i = 0; i < block.rows; i++) {
      eta[i] = back.expected(eta[i], Math.sqrt(shifted[i]));
    }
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
    return inverse(at).of(normal.draw(block, parameters(at, j), j, i, eta, trials, random));
  }

  @Override
  public void addNewEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    normal.addNewEffects(view(block), parameters(at, j), j, u, eta, random);
  }

  @Override
  public void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    normal.addOwnEffects(view(block), parameters, j, u, eta, random);
  }

  /** Given its responses a subject's effects are normal, and their variance adds to the errors'. */
  @Override
  public void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    normal.ownMean(view(block), parameters, j, eta);
    Arrays.fill(shifted, 0, block.rows, Math.exp(-at.logPrecision(j)));
    normal.addOwnVariance(view(block), parameters, j, shifted);
    expect(block, at, eta);
  }

  @Override
  public void addEffectMoments(
      RowBlock block, ResponseParameters at, int j, int u, double weight, Quadratic out) {
    normal.addEffectMoments(view(block), parameters, j, u, weight, out);
  }
}
