package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.DistinctRows;
import org.mixanchor.data.RowBlock;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** The density of independent rows, worked out once for each of a block's {@link DistinctRows}. */
final class DistinctRowsDensity extends FamilyDensity {
  private final FamilyDensity each;
  private final double[] distinctEta;
  private final double[] table;

  DistinctRowsDensity(FamilyDensity each, ResponseLayout layout, int capacity) {
    super(each.family, layout, capacity);
    this.each = each;
    distinctEta = new double[capacity];
    table = new double[capacity];
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    DistinctRows distinct = block.distinct;
    if (distinct == null) {
      each.logDensity(block, at, j, eta, shift, out);
    } else {
      each.logDensity(distinct.rows(), at, j, pick(eta, distinct.example(), distinctEta), 0, table);
      block.sumBySubject(pick(table, distinct.place(), byRow), shift, out);
    }
  }

  @Override
  public void logDensityToAccumulate(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    DistinctRows distinct = block.distinct;
    if (distinct == null) {
      each.logDensityToAccumulate(block, at, j, eta, shift, out);
    } else {
      pick(eta, distinct.example(), distinctEta);
      each.logDensityToAccumulate(distinct.rows(), at, j, distinctEta, 0, table);
      block.sumBySubject(pick(table, distinct.place(), byRow), shift, out);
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
    DistinctRows distinct = block.distinct;
    if (distinct == null) {
      each.accumulate(block, at, j, eta, responsibilities, out);
    } else {
      Arrays.fill(table, 0, distinct.rows().rows, 0);
      addUp(block.weightsOfRows(responsibilities, byRow), distinct.place(), table);
      each.accumulate(
          distinct.rows(), at, j, pick(eta, distinct.example(), distinctEta), table, out);
    }
  }

  private static double[] pick(double[] values, int[] places, double[] out) {
    for (int i = 0; i < places.length; i++) {
      out[i] = values[places[i]];
    }
    return out;
  }

  private static void addUp(double[] values, int[] places, double[] out) {
    for (int i = 0; i < places.length; i++) {
      out[places[i]] += values[i];
    }
  }
}
