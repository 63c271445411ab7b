package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.CategoryConditional;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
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
  /** Successive rows add to different counts, so that no sum waits on the last. */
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

  private static final class Density extends FamilyDensity {
    private final double[] table;
    private final double[] counts;

    Density(Family family, ResponseLayout layout, int capacity) {
      super(family, layout, capacity);
      table = new double[layout.columns() + 1];
      counts = new double[LANES * table.length];
    }

    @Override
    public void logDensity(
        RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
      double[] logits = at.coefficients[j];
      double first = (block.isGrouped() ? 0 : shift) - Softmax.againstFirst(logits, table);
      for (int c = 0; c < table.length; c++) {
        table[c] = first + (c == 0 ? 0 : logits[c - 1]);
      }
      lookUp(table, block.y, block.isGrouped() ? byRow : out, block.rows);
      if (block.isGrouped()) {
        block.sumBySubject(byRow, shift, out);
      }
    }

    private static void lookUp(double[] table, double[] y, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = table[(int) y[i]];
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
      Arrays.fill(counts, 0);
      count(block.y, block.weightsOfRows(responsibilities, byRow), counts, block.rows);
      for (int place = 0; place < counts.length; place++) {
        out.rows += counts[place];
        if (place >= LANES) {
          out.coefficients.linear[place / LANES - 1] += counts[place];
        }
      }
    }

    private static void count(double[] y, double[] weights, double[] counts, int n) {
      for (int i = 0; i < n; i++) {
        counts[LANES * (int) y[i] + (i & (LANES - 1))] += weights[i];
      }
    }
  }
}
