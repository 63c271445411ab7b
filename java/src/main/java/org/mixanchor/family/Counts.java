package org.mixanchor.family;

import org.apache.commons.numbers.gamma.LogGamma;
import org.mixanchor.data.RowBlock;

/** A family of whole numbers from zero up. */
interface Counts extends Family {
  /** Larger counts are not all whole numbers in a double once they are summed. */
  double LARGEST = 1e15;

  static boolean isCount(double y) {
    return y >= 0 && y <= LARGEST && y == Math.rint(y);
  }

  @Override
  default boolean allows(double y, double trials) {
    return isCount(y);
  }

  @Override
  default boolean hasMassAt(double y) {
    return true;
  }

  @Override
  default double empiricalEta(double y, double trials) {
    return Math.log(y + 0.5);
  }

  @Override
  default Family withExcessZeros() {
    return new ExcessZeros(this);
  }

  /** −log y!. */
  @Override
  default double[][] prepare(RowBlock block) {
    return new double[][] {block.byRow(i -> -LogGamma.value(block.y[i] + 1))};
  }
}
