package org.mixanchor.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.data.Data;
import org.mixanchor.data.IdenticalUnits;
import org.mixanchor.data.Rows;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** The standard scale on which the engine works: each response's, and the concomitants' basis. */
public final class Scaling {
  private final List<ResponseScaling> responses = new ArrayList<>();
  private final Basis concomitants;
  private final Data data;
  private final int[] firstAlike;

  /** For each response, {@code names} has its predictors, the concomitants and its effects. */
  public Scaling(Data raw, Model model, String[][] names, Progress progress) {
    for (int r = 0; r < names.length; r++) {
      Response response = model.response(r);
      Rows rows = raw.response(r);
      String[] own = names[r];
      responses.add(response.naming(() -> new ResponseScaling(raw, rows, response, own, progress)));
    }
    concomitants =
        new Basis(
            raw.concomitant(),
            raw.concomitant().length == 0 ? new double[0] : raw.copies(),
            Arrays.copyOfRange(names[0], raw.response(0).x().length, names[0].length),
            progress);
    data =
        raw.rescaled(
            responses.stream().map(ResponseScaling::rows).toList(), concomitants.columns());
    firstAlike = IdenticalUnits.firstOfEach(raw);
  }

  public List<ResponseScaling> responses() {
    return responses;
  }

  public ResponseScaling response(int r) {
    return responses.get(r);
  }

  /** The data on the standard scale. */
  public Data data() {
    return data;
  }

  /** See {@link IdenticalUnits#firstOfEach}. */
  public int[] firstAlike() {
    return firstAlike;
  }

  public Basis concomitants() {
    return concomitants;
  }

  /** What the log likelihood gains on the standard scale. */
  public double logJacobian() {
    return responses.stream().mapToDouble(ResponseScaling::logJacobian).sum();
  }

  /** Turns standard parameters into the user's, in place. */
  public void toOriginal(Parameters parameters) {
    for (int r = 0; r < responses.size(); r++) {
      response(r).conversion().toOriginal(parameters.responses[r]);
    }
    if (parameters.layout.concomitants() > 0) {
      Arrays.stream(parameters.logits).forEach(concomitants::toOriginal);
    }
  }

  /** The inverse of {@link #toOriginal}. */
  public void toStandard(Parameters parameters) {
    for (int r = 0; r < responses.size(); r++) {
      response(r).conversion().toStandard(parameters.responses[r]);
    }
    if (parameters.layout.concomitants() > 0) {
      Arrays.stream(parameters.logits).forEach(concomitants::toStandard);
    }
  }

  /** A layout whose components' terms are on the standard scale. */
  public Layout toStandard(Layout layout) {
    return layout.withTerms(
        layout.k(),
        own ->
            IntStream.range(0, layout.k())
                .mapToObj(j -> response(own.index()).conversion().toStandard(own.terms(j)))
                .toList());
  }

  /** Like components in order of the first response's height at its mean predictor. */
  public int[] byHeight(Parameters standard) {
    return standard
        .layout
        .exchangeability()
        .sort(j -> response(0).height(standard.responses[0], j), new int[standard.layout.k()]);
  }
}
