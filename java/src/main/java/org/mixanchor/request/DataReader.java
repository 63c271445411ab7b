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
    Data data =
        new Data(
            Inputs.columns(x, layout.columns()),
            y,
            inputs.optional("trials", n),
            inputs.optional("offset", n),
            inputs.optional("weights", n),
            model.family().censoring(y),
            new double[0][],
            model.isZeroInflated() ? allZero(y, grouping) : new boolean[0],
            Inputs.columns(concomitant, layout.concomitants()),
            grouping);
    for (int u = 0; u < data.units(); u++) {
      for (int position = 0; position < grouping.size(u); position++) {
        check(
            data,
            grouping.row(u, position),
            hasResponse && !(model.excludesZeros() && data.isAllZero(u)));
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

  private static boolean[] allZero(double[] y, Grouping grouping) {
    boolean[] allZero = new boolean[grouping.units()];
    for (int u = 0; u < allZero.length; u++) {
      allZero[u] = true;
      for (int position = 0; position < grouping.size(u); position++) {
        allZero[u] &= y[grouping.row(u, position)] == 0;
      }
    }
    return allZero;
  }
}
