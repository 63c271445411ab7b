package org.mixanchor.request;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.Rows;
import org.mixanchor.family.Transformation;
import org.mixanchor.model.Model;
import org.mixanchor.model.Response;

/** Reads a model's data from a request's arrays. */
final class DataReader {
  /** Larger frequencies are not all whole numbers in a double once they are summed. */
  private static final double LARGEST_WEIGHT = 1e15;

  private final Inputs inputs;
  private final Model model;
  private final List<ResponseSettings> responses;
  private final int units;

  /** Whether the one response's rows are the units, so that their weights count units. */
  private final boolean weightsAreCopies;

  DataReader(Settings settings, Inputs inputs, Model model) {
    this.inputs = inputs;
    this.model = model;
    responses = settings.responses();
    inputs.requireOf(responses);
    weightsAreCopies = !settings.has("responses") && !inputs.has("group");
    if (weightsAreCopies && inputs.has("weights") && inputs.has("copies")) {
      throw new IllegalArgumentException(
          "Without `group`, `weights` and `copies` are the same. Give one.");
    }
    int seen = IntStream.range(0, responses.size()).map(this::unitsSeen).max().orElseThrow();
    units = settings.whole("units", seen, 1, Integer.MAX_VALUE);
    Limits.requireHeap((double) units * responses.size(), "The units", "Number them from 0.");
    if (!settings.has("responses") && inputs.has("group")) {
      refuseGaps(inputs.indices("group", units));
    }
  }

  /** Whether any response's values were given. */
  static boolean hasResponse(Settings settings, Inputs inputs) {
    return settings.responses().stream().anyMatch(one -> inputs.has("y" + one.suffix()));
  }

  private String array(String kind, int r) {
    return kind + responses.get(r).suffix();
  }

  private int rows(int r) {
    int columns = model.layout().response(r).columns();
    return inputs.table(array("x", r), columns).length / columns;
  }

  /** One of several responses may have no rows, as when new units lack it. */
  private boolean isAbsent(int r) {
    return !inputs.has(array("x", r))
        && IntStream.range(0, responses.size()).anyMatch(other -> inputs.has(array("x", other)));
  }

  private int unitsSeen(int r) {
    if (isAbsent(r)) {
      return 0;
    }
    return inputs.has(array("group", r))
        ? 1
            + Arrays.stream(inputs.indices(array("group", r), Integer.MAX_VALUE, rows(r)))
                .max()
                .orElseThrow()
        : rows(r);
  }

  private void refuseGaps(int[] group) {
    BitSet seen = new BitSet();
    Arrays.stream(group).forEach(seen::set);
    if (seen.nextClearBit(0) < units) {
      throw new IllegalArgumentException(
          "`group` has no row for subject " + seen.nextClearBit(0) + ".");
    }
  }

  /** Without responses, zeros stand in for them. */
  Data data(boolean needsResponse) {
    boolean hasResponse =
        needsResponse
            || IntStream.range(0, responses.size()).anyMatch(r -> inputs.has(array("y", r)));
    List<Rows> rows =
        IntStream.range(0, responses.size()).mapToObj(r -> rows(r, hasResponse)).toList();
    int concomitants = model.layout().concomitants();
    String copies = weightsAreCopies && inputs.has("weights") ? "weights" : "copies";
    double[] sampling = samplingWeights(copies);
    boolean sampled = sampling.length > 0;
    Data data =
        new Data(
            rows,
            sampled ? sampling : inputs.optional(copies, units),
            sampled,
            allZero(rows),
            Inputs.columns(
                inputs.exactly("concomitant", (long) units * concomitants), concomitants));
    for (int r = 0; r < rows.size(); r++) {
      check(data, r, needsResponse, hasResponse);
    }
    for (int u = 0; u < units && !sampled; u++) {
      requireFrequency(copies, u, data.copies(u));
    }
    return data;
  }

  /** None if all are one, which is the plain likelihood. */
  private double[] samplingWeights(String copies) {
    double[] weights = inputs.optional("samplingWeights", units);
    if (weights.length > 0 && inputs.has(copies)) {
      throw new IllegalArgumentException("Give `samplingWeights` or `" + copies + "`, not both.");
    }
    for (int u = 0; u < weights.length; u++) {
      if (weights[u] <= 0 || weights[u] > LARGEST_WEIGHT) {
        throw new IllegalArgumentException(
            "`samplingWeights` must be positive and within 1e15, but index "
                + u
                + " is "
                + weights[u]
                + ".");
      }
    }
    return Arrays.stream(weights).allMatch(weight -> weight == 1) ? new double[0] : weights;
  }

  private Rows rows(int r, boolean hasResponse) {
    Response response = model.response(r);
    int columns = model.layout().response(r).columns();
    int effects = response.component().effects();
    int n = isAbsent(r) ? 0 : rows(r);
    boolean grouped = n == 0 || inputs.has(array("group", r));
    if (!grouped && n != units) {
      throw new IllegalArgumentException(
          "`"
              + array("x", r)
              + "` has "
              + n
              + " rows for "
              + units
              + " units, so it needs `"
              + array("group", r)
              + "`.");
    }
    double[] y = hasResponse ? inputs.exactly(array("y", r), n) : new double[n];
    Optional<Transformation> transformation = response.family().transformation();
    Rows rows =
        new Rows(
            Inputs.columns(inputs.exactly(array("x", r), (long) n * columns), columns),
            transformation.map(h -> Arrays.stream(y).map(h::fixed).toArray()).orElse(y),
            inputs.optional(array("trials", r), n),
            inputs.optional(array("offset", r), n),
            weightsAreCopies ? new double[0] : inputs.optional(array("weights", r), n),
            response.family().censoring(y),
            new double[0],
            Inputs.columns(inputs.exactly(array("effects", r), (long) n * effects), effects),
            transformation.isPresent() ? y : new double[0],
            1,
            (grouped
                    ? Grouping.byUnit(inputs.indices(array("group", r), units, n), units)
                    : Grouping.byRow(n))
                .inOrderOf(responses.get(r).times(inputs, n)),
            response.naming(() -> responses.get(r).linearPredictors(response.family())));
    return response.naming(
        () -> EventReader.read(rows, response, inputs, responses.get(r).suffix()));
  }

  private void check(Data data, int r, boolean needsResponse, boolean hasResponse) {
    Rows rows = data.response(r);
    Response response = model.response(r);
    Grouping grouping = rows.grouping();
    if (needsResponse && response.component().effects() > 0 && !grouping.isGrouped()) {
      throw new IllegalArgumentException(
          "`" + array("effects", r) + "` needs `" + array("group", r) + "`, each row's subject.");
    }
    if (needsResponse && grouping.times().length > 0 && !grouping.isGrouped()) {
      throw new IllegalArgumentException(
          "`serial` needs `" + array("group", r) + "`, each row's subject.");
    }
    if (rows.weights().length > 0 && !grouping.isGrouped()) {
      throw new IllegalArgumentException(
          "`"
              + array("weights", r)
              + "` repeats rows within a unit, and needs `"
              + array("group", r)
              + "`. To repeat units, give `copies`.");
    }
    String weights = array("weights", r);
    for (int u = 0; u < units; u++) {
      boolean fromFamily = hasResponse && !(response.excludesZeros() && data.isAllZero(u));
      for (int position = 0; position < grouping.size(u); position++) {
        int i = grouping.row(u, position);
        // A subject's row of no weight has no response, and is there to be predicted.
        if (needsResponse || rows.weight(i) != 0) {
          if (fromFamily
              ? !response.family().allows(rows.given(i), rows.trials(i))
              : rows.trials(i) < 0) {
            throw new IllegalArgumentException(
                "`" + array("y", r) + "` at index " + i + " is not possible in this family.");
          }
          requireFrequency(weights, i, rows.weight(i));
        }
      }
    }
  }

  private static void requireFrequency(String name, int i, double weight) {
    if (weight < 1 || weight > LARGEST_WEIGHT || weight != Math.rint(weight)) {
      throw new IllegalArgumentException(
          "`" + name + "` at index " + i + " is not a positive whole number.");
    }
  }

  private boolean[] allZero(List<Rows> rows) {
    List<Rows> inflated =
        IntStream.range(0, rows.size())
            .filter(r -> model.response(r).shape().zeroInflated())
            .mapToObj(rows::get)
            .toList();
    boolean[] allZero = new boolean[inflated.isEmpty() ? 0 : units];
    Arrays.fill(allZero, true);
    for (Rows response : inflated) {
      for (int u = 0; u < units; u++) {
        allZero[u] &= response.areAllZero(u);
      }
    }
    return allZero;
  }
}
