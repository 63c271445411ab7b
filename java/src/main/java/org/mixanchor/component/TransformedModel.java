package org.mixanchor.component;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.Transformation;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Any normal regression, of a transformed response. A block's y is h₀(y), so the residual is y − Xβ
 * − Σ (1 − wₘ) Dₘ: the normal model sees the estimated terms as more shared predictors, and forms
 * their cross-products once, with its own.
 *
 * @param normal the model of h(y)
 * @param transformation h
 */
public record TransformedModel(ComponentModel normal, Transformation transformation)
    implements ComponentModel {
  /** The model of the response itself, if its family transforms it. */
  public static ComponentModel ifTransformed(ComponentModel model) {
    if (model.family().transformation().isEmpty()) {
      return model;
    }
    Transformation transformation = model.family().transformation().orElseThrow();
    // Estimated terms leave no conditional conjugate.
    boolean spoilt = transformation.terms() > 0 && model.sufficientStatistics().isPresent();
    return new TransformedModel(
        spoilt ? new IndependentRows(model.family()) : model, transformation);
  }

  @Override
  public Family family() {
    return normal.family();
  }

  @Override
  public List<ParameterBlock> blocks() {
    return Stream.concat(normal.blocks().stream(), transformation.blocks().stream()).toList();
  }

  @Override
  public int[] effectGroups() {
    return normal.effectGroups();
  }

  @Override
  public double logPrecision(ResponseParameters at, int j) {
    return normal.logPrecision(at, j);
  }

  @Override
  public double cost() {
    return normal.cost() * (1 + transformation.terms() / 3.0);
  }

  @Override
  public int blockRows() {
    return normal.blockRows();
  }

  /** Each unit's log slope of h₀; each Dₘ, in the block's units; each Bₘ; the normal model's. */
  @Override
  public double[][] prepare(RowBlock block) {
    double[][] logSlopes = {new double[block.units]};
    block.sumBySubject(
        block.byRow(i -> transformation.logFixedSlope(block.untransformed[i])), 0, logSlopes[0]);
    double[][] values = transformation.values(block.untransformed);
    for (double[] term : values) {
      Kernels.scale(term, 1 / block.scale, term, block.rows);
    }
    double[][] own = normal.prepare(block.view(joined(block.x, values), new double[0][]));
    return joined(logSlopes, values, transformation.slopes(block.untransformed), own);
  }

  private static double[][] joined(double[][]... parts) {
    return Arrays.stream(parts).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  double[] logFixedSlopes(RowBlock block) {
    return block.constants[0];
  }

  double[][] values(RowBlock block) {
    return Arrays.copyOfRange(block.constants, 1, 1 + transformation.terms());
  }

  double[][] slopes(RowBlock block) {
    int terms = transformation.terms();
    return Arrays.copyOfRange(block.constants, 1 + terms, 1 + 2 * terms);
  }

  /** The block as the normal model sees it. */
  RowBlock view(RowBlock block) {
    int first = 1 + 2 * transformation.terms();
    double[][] x = Arrays.copyOf(block.x, block.x.length + transformation.terms());
    System.arraycopy(block.constants, 1, x, block.x.length, transformation.terms());
    return block.view(x, Arrays.copyOfRange(block.constants, first, block.constants.length));
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new TransformedDensity(this, layout, capacity);
  }

  @Override
  public void addConditionals(ResponseLayout layout, FullConditionals out) {
    normal.addConditionals(layout, out);
  }

  @Override
  public Optional<SufficientStatistics> sufficientStatistics() {
    return normal.sufficientStatistics();
  }

  @Override
  public void narrow(ResponseParameters at) {
    normal.narrow(at);
  }
}
