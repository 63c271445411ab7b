package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.CategoryConditional;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * A categorical response with intercepts alone, as in latent class analysis. A row's log density is
 * looked up, and the statistics are the number of rows and the count of each later category.
 *
 * @param family multinomial
 */
public record CategoryCounts(Family family) implements ComponentModel {
  @Override
  public double[][] prepare(RowBlock block) {
    boolean ones =
        Arrays.stream(block.columns)
            .flatMapToDouble(Arrays::stream)
            .allMatch(x -> Math.abs(x - 1) < 1e-9);
    if (!ones || block.offset.length > 0) {
      throw new IllegalArgumentException(
          "With one column for each category, `x` must be ones, and there can be no `offset`.");
    }
    return family.prepare(block);
  }

  @Override
  public int categories() {
    return family.predictors() + 1;
  }

  @Override
  public double cost() {
    return 0.3;
  }

  @Override
  public void addConditionals(ResponseLayout layout, FullConditionals out) {
    for (int j = 0; j < layout.k(); j++) {
      out.add(new CategoryConditional(layout, j));
    }
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new Density(family, layout, capacity);
  }

  private static final class Density extends FamilyDensity implements TabulatedDensity {
    private final double[] table;

    Density(Family family, ResponseLayout layout, int capacity) {
      super(family, layout, capacity);
      table = new double[layout.columns() + 2];
    }

    @Override
    public double[] logProbabilities(ResponseParameters at, int j) {
      double[] logits = at.coefficients[j];
      double first = -Softmax.againstFirst(logits, table);
      for (int c = 0; c <= logits.length; c++) {
        table[c] = first + (c == 0 ? 0 : logits[c - 1]);
      }
      return table;
    }

    @Override
    public void count(int category, double rows, ComponentStatistics out) {
      double[] later = out.coefficients.linear;
      out.rows += category <= later.length ? rows : 0;
      if (category > 0 && category <= later.length) {
        later[category - 1] += rows;
      }
    }

    @Override
    public void logDensity(
        RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
      double[] logProbability = logProbabilities(at, j);
      for (int i = 0; i < block.rows; i++) {
        byRow[i] = logProbability[(int) block.y[i]];
      }
      block.sumBySubject(byRow, shift, out);
    }

    @Override
    public void accumulate(
        RowBlock block,
        ResponseParameters at,
        int j,
        double[] eta,
        double[] responsibilities,
        ComponentStatistics out) {
      double[] weights = block.weightsOfRows(responsibilities, byRow);
      for (int i = 0; i < block.rows; i++) {
        count((int) block.y[i], weights[i], out);
      }
    }

    /** A pass leaves eta unfilled. */
    @Override
    public void mean(RowBlock block, ResponseParameters at, int j, double[] eta) {
      Arrays.fill(eta, 0, block.rows, at.coefficients[j][0]);
      super.mean(block, at, j, eta);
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
      return family.draw(at.coefficients[j], at.dispersions[j], trials, random);
    }
  }
}
