package org.mixanchor.component;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a workspace was last filled for, so that the same work is not done twice running. */
public final class Evaluated {
  private @Nullable Object subject;
  private double[][] values = {};

  /**
   * Notes that it is about to be filled for an object and values, and says whether that is a
   * change.
   */
  public boolean moveTo(Object wanted, double[]... wantedValues) {
    if (wanted.equals(subject) && Arrays.deepEquals(values, wantedValues)) {
      return false;
    }
    subject = wanted;
    if (values.length == 0) {
      values = Arrays.stream(wantedValues).map(double[]::clone).toArray(double[][]::new);
    }
    for (int at = 0; at < values.length; at++) {
      System.arraycopy(wantedValues[at], 0, values[at], 0, values[at].length);
    }
    return true;
  }
}
