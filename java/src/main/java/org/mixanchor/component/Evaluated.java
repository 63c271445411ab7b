package org.mixanchor.component;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a workspace was last filled for, so that the same work is not done twice running. */
final class Evaluated {
  private @Nullable Object subject;
  private double[][] values = {};

  /**
   * Notes that it is about to be filled for an object and values, and says whether that is a
   * change.
   */
  boolean moveTo(Object wanted, double[]... wantedValues) {
    if (wanted.equals(subject) && Arrays.deepEquals(values, wantedValues)) {
      return false;
    }
    subject = wanted;
    values = new double[wantedValues.length][];
    Arrays.setAll(values, at -> wantedValues[at].clone());
    return true;
  }
}
