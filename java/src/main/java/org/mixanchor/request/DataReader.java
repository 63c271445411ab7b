package org.mixanchor.request;

import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.model.Model;
import org.mixanchor.parameter.Layout;

/**
 * Reads a model's data from a request's arrays.
 *
 * @param inputs of the request
 * @param model that the data are for
 */
record DataReader(Inputs inputs, Model model) {
  /** Larger frequencies are not all whole numbers in a double once they are summed. */
  private static final double LARGEST_WEIGHT = 1e15;

  /** Without a response, zeros stand in for it. */
  Data data(boolean needsResponse) {
    Layout layout = model.layout();
    double[] x = inputs.table("x", layout.columns());
    int n = x.length / layout.columns();
    Grouping grouping =
        inputs.has("group") ? Grouping.bySubject(inputs.indices("group", n, n)) : Grouping.byRow(n);
    double[] concomitant =
        inputs.exactly("concomitant", (long) grouping.units() * layout.concomitants());
    boolean hasResponse = needsResponse || inputs.has("y");
    double[] y = hasResponse ? inputs.exactly("y", n) : new double[n];
    double[] weights = inputs.optional("weights", n);
    int effects = model.component().effects();
    if (needsResponse && effects > 0 && !grouping.isGrouped()) {
      throw new IllegalArgumentException("`effects` needs `group`, each row's subject.");
    }
    Data data =
        new Data(
            Inputs.columns(x, layout.columns()),
            y,
            inputs.optional("trials", n),
            inputs.optional("offset", n),
            weights,
            model.family().censoring(y),
            Inputs.columns(inputs.exactly("effects", (long) n * effects), effects),
            model.isZeroInflated() ? allZero(y, weights, grouping) : new boolean[0],
            Inputs.columns(concomitant, layout.concomitants()),
            grouping);
    for (int u = 0; u < data.units(); u++) {
      for (int position = 0; position < grouping.size(u); position++) {
        int i = grouping.row(u, position);
        // A subject's row of no weight has no response, and is there to be predicted.
        if (needsResponse || !grouping.isGrouped() || data.weight(i) != 0) {
          check(data, i, hasResponse && !(model.excludesZeros() && data.isAllZero(u)));
        }
      }
    }
    return data;
  }

  private void check(Data data, int i, boolean fromFamily) {
    if (fromFamily ? !model.family().allows(data.y()[i], data.trials(i)) : data.trials(i) < 0) {
      throw new IllegalArgumentException("`y` at index " + i + " is not possible in this family.");
    }
    double weight = data.weight(i);
    if (weight < 1 || weight > LARGEST_WEIGHT || weight != Math.rint(weight)) {
      throw new IllegalArgumentException(
          "`weights` at index " + i + " is not a positive whole number.");
    }
  }

  private static boolean[] allZero(double[] y, double[] weights, Grouping grouping) {
    boolean[] allZero = new boolean[grouping.units()];
    for (int u = 0; u < allZero.length; u++) {
      allZero[u] = true;
      for (int position = 0; position < grouping.size(u); position++) {
        int i = grouping.row(u, position);
        allZero[u] &= y[i] == 0 || (weights.length > 0 && weights[i] == 0);
      }
    }
    return allZero;
  }
}
