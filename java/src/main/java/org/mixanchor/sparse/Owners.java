package org.mixanchor.sparse;

import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * The components that have some coefficients in common: one alone, or all of them.
 *
 * @param first the first of them
 * @param end the one after the last
 * @param shared whether the coefficients are the shared ones
 */
record Owners(int first, int end, boolean shared) {
  boolean have(ResponseLayout layout, int column) {
    return shared ? column >= layout.p() : column < layout.p() && layout.terms(first).has(column);
  }

  double[] coefficients(ResponseParameters at) {
    return at.coefficients[first];
  }

  void set(ResponseParameters at, int[] columns, double[] values) {
    for (int j = first; j < end; j++) {
      for (int a = 0; a < columns.length; a++) {
        at.coefficients[j][columns[a]] = values[a];
      }
    }
  }
}
