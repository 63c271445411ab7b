package org.mixanchor.component;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a workspace was last filled for, so that the same work is not done twice running. */
public final class Evaluated {
  private @Nullable Object subject;
  private double[][] values = {};

  /**
   * Notes that it is about to be filled for an object and values, and says whether that is a
   * change. The arrays are too short for the library's comparison and copy to repay their calls.
   */
  public boolean moveTo(Object wanted, double[]... wantedValues) {
    int changes = wanted.equals(subject) ? 0 : 1;
    subject = wanted;
    if (values.length == 0) {
      values = Arrays.stream(wantedValues).map(double[]::clone).toArray(double[][]::new);
    }
    for (int at = 0; at < values.length; at++) {
      double[] held = values[at];
      for (int i = 0; i < held.length; i++) {
        changes += held[i] == wantedValues[at][i] ? 0 : 1;
        held[i] = wantedValues[at][i];
      }
    }
    return changes > 0;
  }

  /** Notes that it has been overwritten. */
  void forget() {
    subject = null;
  }
}
