package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.Set;
import org.mixanchor.estimation.PriorChoice;
import org.mixanchor.estimation.PriorCovariance;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.PrecisionPrior;

/** A choice of prior as the facade reads and reports it. */
final class PriorSettings {
  static final Set<String> KNOWN =
      Set.of(
          "mean", "variance", "shape", "rate", "concentration", "concomitantVariance", "constants");

  private PriorSettings() {}

  static PriorChoice read(Settings prior, Layout layout) {
    double[] none = {};
    return new PriorChoice(
        prior.numbers("mean", layout.columns()),
        new PriorCovariance(prior.positives("variance", layout.columns()), none, none),
        new PrecisionPrior(
            prior.positive("shape", Double.NaN),
            prior.positive("rate", Double.NaN),
            Double.POSITIVE_INFINITY),
        prior.positivesByName("constants"),
        prior.positive("concentration", PriorChoice.defaults().concentration()),
        new PriorCovariance(
            prior.positives("concomitantVariance", layout.concomitants()), none, none));
  }

  static Outputs report(PriorChoice prior, Outputs outputs) {
    JsonObject constants = new JsonObject();
    prior.constants().forEach(constants::addProperty);
    return outputs
        .put("priorMean", prior.mean())
        .put("priorVariance", prior.covariance().variance())
        .put("priorConcomitantVariance", prior.concomitantCovariance().variance())
        .report("priorShape", prior.precision().shape())
        .report("priorRate", prior.precision().rate())
        .report("priorConstants", constants);
  }
}
