package org.mixanchor.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;

/**
 * Some hundreds of units, with each response's rows. An array that the model does not have is
 * empty.
 */
public final class Block {
  public final int units;

  /** Each unit's number in the data. */
  public final int[] unit;

  /** How many copies each unit stands for, if that is not always one. */
  public final double[] copies;

  /** Each unit's anchor set, in a block of anchors. */
  public final int[] anchorSet;

  public final double[][] concomitant;

  /** The units that the class of structural zeros could hold. */
  public final int[] zeroUnits;

  public final RowBlock[] responses;
  public final AnswerCells[] answers;

  Block(
      Data data,
      List<? extends RowBlock.Plan> plans,
      int[] unit,
      double[] copies,
      int[] anchorSet) {
    this.unit = unit;
    this.copies = copies;
    this.anchorSet = anchorSet;
    units = unit.length;
    concomitant = Kernels.pick(data.concomitant(), unit);
    zeroUnits = zeroUnits(data, unit);
    responses = new RowBlock[plans.size()];
    Arrays.setAll(responses, r -> new RowBlock(data, data.response(r), plans.get(r), unit));
    answers = AnswerCells.of(responses, units);
    for (int r = 1; r < responses.length; r++) {
      shareEqualColumns(responses[r - 1].x, responses[r].x);
    }
  }

  /** Responses often have the same predictors, which a pass then reads from memory only once. */
  private static void shareEqualColumns(double[][] earlier, double[][] later) {
    for (int c = 0; c < Math.min(earlier.length, later.length); c++) {
      if (Arrays.equals(earlier[c], later[c])) {
        later[c] = earlier[c];
      }
    }
  }

  static int[] zeroUnits(Data data, int[] unit) {
    return data.allZero().length == 0
        ? new int[0]
        : IntStream.range(0, unit.length).filter(u -> data.isAllZero(unit[u])).toArray();
  }

  public boolean isAnchored() {
    return anchorSet.length > 0;
  }

  public boolean hasCopies() {
    return copies.length > 0;
  }

  public double copies(int u) {
    return hasCopies() ? copies[u] : 1;
  }

  /** The sum of a value over the units and their copies. */
  public double total(double[] byUnit) {
    return hasCopies() ? Kernels.dot(byUnit, copies, units) : Kernels.sum(byUnit, units);
  }
}
