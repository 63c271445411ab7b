package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.mixanchor.model.Response;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.PriorCovariance;
import org.mixanchor.prior.ResponsePriorChoice;

/** A choice of prior as the facade reads and reports it. */
final class PriorSettings {
  private static final String OF_A_RESPONSE =
      "mean meanColumns variance varianceColumns factor degrees shape rate rateShape constants";
  private static final String OF_THE_WEIGHTS =
      "concentration concomitantVariance concomitantVarianceColumns concomitantFactor";

  private PriorSettings() {}

  static PriorChoice read(Settings settings, Layout layout) {
    // A request with no `responses` has both kinds of field in one object.
    boolean apart = settings.has("responses");
    Set<String> all = Settings.words(OF_A_RESPONSE + " " + OF_THE_WEIGHTS);
    List<ResponsePriorChoice> responses = new ArrayList<>();
    for (ResponseSettings response : settings.responses()) {
      Settings own = response.settings().prior(apart ? Settings.words(OF_A_RESPONSE) : all);
      ResponseLayout slice = layout.response(responses.size());
      responses.add(Response.naming(response.name(), () -> readResponse(own, slice)));
    }
    Settings prior = settings.prior(apart ? Settings.words(OF_THE_WEIGHTS) : all);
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
