package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixanchor.data.Data;
import org.mixanchor.data.Rows;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Model;
import org.mixanchor.model.Response;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.ComponentTerms;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseParameters;
import org.mixanchor.parameter.ResponseShape;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.sampling.PriorSampler;

/**
 * A mixture under the sparse prior, on the standard scale. The null model, which has the spared
 * columns alone, sets that scale and the prior of all but the terms' coefficients.
 */
public final class SparseProblem implements Mixture {
  private final Model model;
  private final Problem nullModel;
  private final Data data;
  final List<SparseResponse> responses;

  private SparseProblem(Model model, Problem nullModel, List<SparseResponse> responses) {
    this.model = model;
    this.nullModel = nullModel;
    this.responses = responses;
    data =
        nullModel
            .data()
            .rescaled(
                responses.stream().map(one -> one.rows).toList(), nullModel.data().concomitant());
  }

  /** The null model of a model, with a choice for each response. */
  public static Model nullModel(Model model, List<SparseChoice> choices) {
    List<Response> responses = new ArrayList<>();
    for (Response response : model.responses()) {
      int[] spared = SparseResponse.columnsOf(choices.get(responses.size()), SparseChoice.SPARED);
      responses.add(
          new Response(response.name(), response.component(), within(response.shape(), spared)));
    }
    return Model.of(model.k(), responses, model.layout().concomitants());
  }

  private static ResponseShape within(ResponseShape shape, int[] spared) {
    int p = (int) Arrays.stream(spared).filter(a -> a < shape.p()).count();
    List<ComponentTerms> terms =
        shape.terms().stream()
            .map(own -> IntStream.range(0, p).filter(at -> !own.has(spared[at])).toArray())
            .map(absent -> ComponentTerms.lacking(absent, spared.length))
            .toList();
    return new ResponseShape(p, spared.length - p, shape.blocks(), shape.zeroInflated(), terms);
  }

  /** As {@link Problem#of}, with {@code usual} the prior of the null model. */
  public static SparseProblem of(
      Model model,
      Data raw,
      String[][] names,
      List<SparseChoice> choices,
      PriorChoice usual,
      Team team) {
    if (raw.sampled() || raw.responses().stream().anyMatch(own -> own.entry().length > 0)) {
      throw new IllegalArgumentException(
          "A prior with `nonzero` takes no `samplingWeights` and no `entry`.");
    }
    List<Rows> rows = new ArrayList<>();
    String[][] kept = new String[names.length][];
    for (int r = 0; r < names.length; r++) {
      int[] term = choices.get(r).term();
      String[] own = names[r];
      rows.add(
          raw.response(r)
              .withColumns(SparseResponse.columnsOf(choices.get(r), SparseChoice.SPARED)));
      kept[r] =
          IntStream.range(0, own.length)
              .filter(a -> a >= term.length || term[a] == SparseChoice.SPARED)
              .mapToObj(a -> own[a])
              .toArray(String[]::new);
    }
    Problem nullModel =
        Problem.of(
            nullModel(model, choices), raw.rescaled(rows, raw.concomitant()), kept, usual, team);
    List<SparseResponse> responses =
        IntStream.range(0, names.length)
            .mapToObj(
                r ->
                    new SparseResponse(
                        choices.get(r),
                        model.layout().response(r),
                        model.response(r).family(),
                        raw.response(r),
                        nullModel.scaling().response(r),
                        team.progress()))
            .toList();
    return new SparseProblem(model, nullModel, responses);
  }

  /** With one component, which has all the terms. */
  public SparseProblem single() {
    return new SparseProblem(model.withComponents(1), nullModel.withComponents(1), responses);
  }

  /** With these of its components. */
  SparseProblem withComponents(int[] kept) {
    return new SparseProblem(
        model.withLayout(layout().withComponents(kept)),
        nullModel.withLayout(nullModel.layout().withComponents(kept)),
        responses);
  }

  /** With another model of the same responses and layout. */
  public SparseProblem withModel(Model other) {
    return new SparseProblem(other, nullModel, responses);
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Data data() {
    return data;
  }

  public Problem nullModel() {
    return nullModel;
  }

  /** Response r's, in the units of its linear predictor. */
  public double slabScale(int r) {
    return responses.get(r).slabScale * responses.get(r).unit;
  }

  /** How many of these standard parameters are free and not zero. */
  public int freeParameters(Parameters at) {
    long terms = 0;
    for (int r = 0; r < responses.size(); r++) {
      ResponseParameters own = at.responses[r];
      for (Term term : responses.get(r).terms) {
        int holders = term.columns[0] < own.layout.p() ? own.layout.k() : 1;
        terms +=
            term.columns.length
                * Arrays.stream(own.coefficients, 0, holders).filter(term::isIn).count();
      }
    }
    return nullModel.layout().dimension() + (int) terms;
  }

  /** Copies the parameters that the null model has too into its own, and returns those. */
  Parameters toNull(Parameters whole, Parameters part) {
    for (int r = 0; r < responses.size(); r++) {
      int[] spared = responses.get(r).spared;
      double[][] coefficients = whole.responses[r].coefficients;
      Arrays.setAll(part.responses[r].coefficients, j -> Kernels.pick(coefficients[j], spared));
    }
    copyOthers(whole, part);
    return part;
  }

  Parameters toNull(Parameters whole) {
    return toNull(whole, new Parameters(nullModel.layout()));
  }

  /** The inverse, which leaves the terms' coefficients as they are. */
  Parameters fromNull(Parameters part, Parameters whole) {
    for (int r = 0; r < responses.size(); r++) {
      double[][] coefficients = whole.responses[r].coefficients;
      for (int j = 0; j < coefficients.length; j++) {
        responses.get(r).setSpared(part.responses[r].coefficients[j], coefficients[j]);
      }
    }
    copyOthers(part, whole);
    return whole;
  }

  private static void copyOthers(Parameters from, Parameters to) {
    to.setDispersions(from);
    Arrays.setAll(to.logits, j -> from.logits[j].clone());
  }

  @Override
  public void toOriginal(Parameters parameters) {
    Parameters part = toNull(parameters);
    nullModel.toOriginal(part);
    for (int r = 0; r < responses.size(); r++) {
      SparseResponse response = responses.get(r);
      double[][] coefficients = parameters.responses[r].coefficients;
      for (int j = 0; j < coefficients.length; j++) {
        coefficients[j] = response.toOriginal(coefficients[j]);
        for (int at = 0; at < response.spared.length; at++) {
          coefficients[j][response.spared[at]] += part.responses[r].coefficients[j][at];
        }
      }
    }
    copyOthers(part, parameters);
  }

  @Override
  public void toStandard(Parameters parameters) {
    for (int r = 0; r < responses.size(); r++) {
      Arrays.stream(parameters.responses[r].coefficients).forEach(responses.get(r)::toStandard);
    }
    Parameters part = toNull(parameters);
    nullModel.toStandard(part);
    fromNull(part, parameters);
  }

  @Override
  public int[] byHeight(Parameters standard) {
    double[] height = new double[model.k()];
    Parameters part = toNull(standard);
    Arrays.setAll(height, j -> nullModel.scaling().response(0).height(part.responses[0], j));
    return layout().exchangeability().sort(j -> height[j], new int[height.length]);
  }

  /** For each response, a new one. */
  List<SpikeAndSlab> newPriors() {
    Layout layout = layout();
    return layout.responses().stream()
        .map(own -> new SpikeAndSlab(responses.get(own.index()), own))
        .toList();
  }

  /** What makes independent draws from the prior, for one thread. */
  public Function<RandomStream, Parameters> priorSampler() {
    PriorSampler usual = new PriorSampler(nullModel.prior(), nullModel.layout());
    List<SpikeAndSlab> priors = newPriors();
    return random -> {
      Parameters at = new Parameters(layout());
      for (int r = 0; r < priors.size(); r++) {
        priors.get(r).draw(at.responses[r], random);
      }
      return fromNull(usual.draw(random), at);
    };
  }
}
