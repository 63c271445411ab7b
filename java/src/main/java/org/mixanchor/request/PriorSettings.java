package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mixanchor.model.Response;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.PriorCovariance;
import org.mixanchor.prior.ResponsePriorChoice;
import org.mixanchor.sparse.SparseChoice;

/** A choice of prior as the facade reads and reports it. */
final class PriorSettings {
  private static final String OF_A_RESPONSE =
      "mean meanColumns variance varianceColumns factor degrees shape rate rateShape constants"
          + " nonzero slabScale terms margins";
  private static final String OF_THE_WEIGHTS =
      "concentration concomitantVariance concomitantVarianceColumns concomitantFactor";

  private PriorSettings() {}

  static PriorChoice read(Settings settings, Layout layout) {
    List<ResponsePriorChoice> responses = new ArrayList<>();
    for (ResponseSettings response : settings.responses()) {
      Settings own = priorOf(settings, response.settings(), OF_A_RESPONSE);
      ResponseLayout slice = layout.response(responses.size());
      responses.add(Response.naming(response.name(), () -> readResponse(own, slice)));
    }
    Settings prior = priorOf(settings, settings, OF_THE_WEIGHTS);
    return new PriorChoice(
        responses,
        prior.positive("concentration", PriorChoice.CONCENTRATION),
        covariance(
            prior,
            "concomitantVariance",
            "concomitantFactor",
            layout.concomitants(),
            new double[0]));
  }

  /** A request with no `responses` has both kinds of field in one object. */
  private static Settings priorOf(Settings request, Settings owner, String fields) {
    return owner.prior(
        Settings.words(request.has("responses") ? fields : OF_A_RESPONSE + " " + OF_THE_WEIGHTS));
  }

  static boolean isSparse(Settings settings) {
    return settings.responses().stream()
        .anyMatch(one -> priorOf(settings, one.settings(), OF_A_RESPONSE).has("nonzero"));
  }

  /** For each response. One with no `nonzero` has every column spared. */
  static List<SparseChoice> readSparse(Settings settings, Layout layout) {
    List<SparseChoice> choices = new ArrayList<>();
    for (ResponseSettings response : settings.responses()) {
      Settings own = priorOf(settings, response.settings(), OF_A_RESPONSE);
      ResponseLayout slice = layout.response(choices.size());
      choices.add(Response.naming(response.name(), () -> readSparse(own, slice)));
    }
    return choices;
  }

  private static SparseChoice readSparse(Settings prior, ResponseLayout layout) {
    int columns = layout.columns();
    int[] term = new int[columns];
    Arrays.fill(term, SparseChoice.SPARED);
    List<int[]> terms = prior.wholeLists("terms", 0, columns - 1);
    List<int[]> margins = prior.wholeLists("margins", 0, columns - 1);
    if (terms.isEmpty() == prior.has("nonzero") || margins.size() != terms.size()) {
      throw new IllegalArgumentException(
          "`nonzero` goes with `terms`, and `margins` for each of those.");
    }
    for (int t = 0; t < terms.size(); t++) {
      int[] own = terms.get(t);
      if (own.length == 0
          || !Arrays.stream(own)
              .allMatch(a -> term[a] == SparseChoice.SPARED && goTogether(layout, a, own[0]))) {
        throw new IllegalArgumentException(
            "Each of the `terms` needs columns of its own, which the same components have.");
      }
      for (int a : own) {
        term[a] = t;
      }
    }
    for (int t = 0; t < terms.size(); t++) {
      for (int a : margins.get(t)) {
        if (term[a] != SparseChoice.SPARED
            && margins.get(term[a]).length >= margins.get(t).length) {
          throw new IllegalArgumentException(
              "A term's `margins` must include those of any term among them.");
        }
      }
    }
    if (Arrays.stream(term).noneMatch(t -> t == SparseChoice.SPARED)) {
      throw new IllegalArgumentException("`terms` must leave out a column, such as the intercept.");
    }
    return new SparseChoice(
        prior.positive("nonzero", 1), prior.positive("slabScale", Double.NaN), term, margins);
  }

  private static boolean goTogether(ResponseLayout layout, int a, int b) {
    return (a < layout.p()) == (b < layout.p())
        && IntStream.range(0, layout.k())
            .allMatch(j -> layout.terms(j).has(a) == layout.terms(j).has(b));
  }

  private static ResponsePriorChoice readResponse(Settings prior, ResponseLayout layout) {
    int columns = layout.columns();
    double[] degrees = prior.numbers("degrees", columns);
    if (Arrays.stream(degrees).filter(d -> d != 0).distinct().count() > 1
        || Arrays.stream(degrees).anyMatch(d -> d < 0 || d > 1e6)) {
      throw new IllegalArgumentException("`degrees` must be zeros and one number up to 1e6.");
    }
    return new ResponsePriorChoice(
        byColumn(prior, "mean", columns, prior::numbers),
        covariance(prior, "variance", "factor", columns, degrees),
        new PrecisionPrior(
            prior.positive("shape", Double.NaN),
            prior.positive("rate", Double.NaN),
            prior.positive("rateShape", Double.POSITIVE_INFINITY)),
        prior.positivesByName("constants"));
  }

  /** A value for every column, or for those listed, with NaN for the rest. */
  private static double[] byColumn(
      Settings prior, String key, int columns, BiFunction<String, Integer, double[]> reader) {
    int count = prior.numbers(key + "Columns").length;
    if (count == 0 || !prior.has(key)) {
      return reader.apply(key, columns);
    }
    int[] listed = prior.wholes(key + "Columns", count, 0, columns - 1);
    double[] given = reader.apply(key, count);
    double[] values = new double[columns];
    Arrays.fill(values, Double.NaN);
    for (int at = 0; at < given.length; at++) {
      values[listed[at]] = given[at];
    }
    return values;
  }

  private static PriorCovariance covariance(
      Settings prior, String varianceKey, String factorKey, int size, double[] degrees) {
    double[] variance = byColumn(prior, varianceKey, size, prior::positives);
    double[] factor = prior.numbers(factorKey, size * size);
    for (int a = 0; factor.length > 0 && a < size; a++) {
      if (variance.length == 0 || Double.isNaN(variance[a]) || !(factor[a * size + a] > 0)) {
        throw new IllegalArgumentException(
            "`" + factorKey + "` needs a positive diagonal, and every `" + varianceKey + "`.");
      }
    }
    if (degrees.length > 0 && factor.length == 0) {
      throw new IllegalArgumentException("`degrees` needs a `" + factorKey + "`.");
    }
    return new PriorCovariance(variance, factor, degrees);
  }

  static Outputs report(Settings settings, PriorChoice prior, Outputs outputs) {
    List<ResponseSettings> responses = settings.responses();
    for (int r = 0; r < responses.size(); r++) {
      String suffix = responses.get(r).suffix();
      ResponsePriorChoice own = prior.responses().get(r);
      JsonObject constants = new JsonObject();
      own.constants().forEach(constants::addProperty);
      outputs
          .put("priorMean" + suffix, own.mean())
          .put("priorVariance" + suffix, own.covariance().variance())
          .put("priorFactor" + suffix, own.covariance().factor())
          .put("priorDegrees" + suffix, own.covariance().degrees())
          .report("priorRateShape" + suffix, own.precision().rateShape())
          .report("priorShape" + suffix, own.precision().shape())
          .report("priorRate" + suffix, own.precision().rate())
          .report("priorConstants" + suffix, constants);
    }
    return outputs
        .put("priorConcomitantVariance", prior.concomitantCovariance().variance())
        .put("priorConcomitantFactor", prior.concomitantCovariance().factor());
  }
}
