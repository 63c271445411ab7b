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
  /**
   * The cells of one category. Successive rows take turns at them, so that no sum waits on the
   * last. The first few cells are for a missing answer.
   */
  private static final int LANES = 4;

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
  public int[] cells(RowBlock block, int units) {
    int[] cells = new int[block.isGrouped() ? 0 : units];
    Arrays.setAll(cells, u -> block.fromBlock(u) < 0 ? u % LANES : cell(block, block.fromBlock(u)));
    return cells;
  }

  private static int cell(RowBlock block, int i) {
    return LANES * (1 + (int) block.y[i]) + i % LANES;
  }

  private static int category(int cell) {
    return cell / LANES - 1;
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
    private final double[] probabilities;

    /** By cell. */
    private final double[] table;

    private final double[] counts;

    Density(Family family, ResponseLayout layout, int capacity) {
      super(family, layout, capacity);
      probabilities = new double[layout.columns() + 1];
      table = new double[LANES * (probabilities.length + 1)];
      counts = new double[table.length];
    }

    private void tabulate(double[] logits) {
      double first = -Softmax.againstFirst(logits, probabilities);
      for (int cell = LANES; cell < table.length; cell++) {
        table[cell] = first + (category(cell) == 0 ? 0 : logits[category(cell) - 1]);
      }
    }

    @Override
    public void addToBlock(RowBlock block, ResponseParameters at, int j, double[] ofBlock) {
      tabulate(at.coefficients[j]);
      lookUp(table, block.cells, ofBlock);
    }

    private static void lookUp(double[] table, int[] cells, double[] out) {
      for (int u = 0; u < cells.length; u++) {
        out[u] += table[cells[u]];
      }
    }

    @Override
    public void logDensity(
        RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
      tabulate(at.coefficients[j]);
      for (int i = 0; i < block.rows; i++) {
        byRow[i] = table[cell(block, i)];
      }
      block.sumBySubject(byRow, shift, out);
    }

    @Override
    public void accumulateFromBlock(
        RowBlock block, double[] responsibilities, ComponentStatistics out) {
      count(block.cells, responsibilities, counts);
      moveCounts(out);
    }

    private static void count(int[] cells, double[] weights, double[] counts) {
      for (int u = 0; u < cells.length; u++) {
        counts[cells[u]] += weights[u];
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
      double[] weights = block.weightsOfRows(responsibilities, byRow);
      for (int i = 0; i < block.rows; i++) {
        counts[cell(block, i)] += weights[i];
      }
      moveCounts(out);
    }

    private void moveCounts(ComponentStatistics out) {
      for (int cell = LANES; cell < counts.length; cell++) {
        out.rows += counts[cell];
        if (category(cell) > 0) {
          out.coefficients.linear[category(cell) - 1] += counts[cell];
        }
      }
      Arrays.fill(counts, 0);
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
