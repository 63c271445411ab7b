package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiFunction;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.PriorCovariance;

/** A choice of prior as the facade reads and reports it. */
final class PriorSettings {
  static final Set<String> KNOWN =
      Set.of(
          ("mean meanColumns variance varianceColumns factor degrees shape rate rateShape"
                  + " concentration concomitantVariance concomitantVarianceColumns"
                  + " concomitantFactor constants")
              .split(" ", -1));

  private PriorSettings() {}

  static PriorChoice read(Settings prior, Layout layout) {
    int columns = layout.columns();
    double[] degrees = prior.numbers("degrees", columns);
    if (Arrays.stream(degrees).filter(d -> d != 0).distinct().count() > 1
        || Arrays.stream(degrees).anyMatch(d -> d < 0 || d > 1e6)) {
      throw new IllegalArgumentException("`degrees` must be zeros and one number up to 1e6.");
    }
    return new PriorChoice(
        byColumn(prior, "mean", columns, prior::numbers),
        covariance(prior, "variance", "factor", columns, degrees),
        new PrecisionPrior(
            prior.positive("shape", Double.NaN),
            prior.positive("rate", Double.NaN),
            prior.positive("rateShape", Double.POSITIVE_INFINITY)),
        prior.positivesByName("constants"),
        prior.positive("concentration", PriorChoice.defaults().concentration()),
        covariance(
            prior,
            "concomitantVariance",
            "concomitantFactor",
            layout.concomitants(),
            new double[0]));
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

  static Outputs report(PriorChoice prior, Outputs outputs) {
    JsonObject constants = new JsonObject();
    prior.constants().forEach(constants::addProperty);
    return outputs
        .put("priorMean", prior.mean())
        .put("priorVariance", prior.covariance().variance())
        .put("priorConcomitantVariance", prior.concomitantCovariance().variance())
        .put("priorFactor", prior.covariance().factor())
        .put("priorDegrees", prior.covariance().degrees())
        .put("priorConcomitantFactor", prior.concomitantCovariance().factor())
        .report("priorRateShape", prior.precision().rateShape())
        .report("priorShape", prior.precision().shape())
        .report("priorRate", prior.precision().rate())
        .report("priorConstants", constants);
  }
}
