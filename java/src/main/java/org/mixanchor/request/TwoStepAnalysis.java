package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.prediction.Posterior;
import org.mixanchor.twostep.EventOutcome;
import org.mixanchor.twostep.Outcome;
import org.mixanchor.twostep.QuasiLikelihood;
import org.mixanchor.twostep.TwoStep;

/** Requests that relate a fit's classes to other variables. */
public final class TwoStepAnalysis {
  private final Request request;
  private final Posterior posterior;
  private final int[] units;
  private final boolean givenOutcome;
  private final TwoStep twoStep;

  private TwoStepAnalysis(Request request) {
    this.request = request;
    posterior = request.posterior(true);
    int classes = posterior.layout().classes();
    if (classes < 2) {
      throw new IllegalArgumentException("`k` must give at least two classes to compare.");
    }
    units = rising("units", posterior.data().units());
    givenOutcome = request.settings.flag("givenOutcome", false);
    Limits.requireHeap(
        (13.0 * classes + 2 * request.settings.texts("covariates").length + 13)
            * (givenOutcome ? classes : 1)
            * units.length
            * request.team.size(),
        "The analysis",
        "Use fewer `threads`.");
    twoStep =
        new TwoStep(
            posterior, request.anchors(posterior.data(), posterior.model()), units, replicates());
  }

  /** The bootstrap would take a sampling weight for so many units. */
  private double[][] replicates() {
    if (!posterior.data().sampled() && !request.inputs.has("replicateWeights")) {
      return new double[0][];
    }
    int draws = posterior.draws().length;
    double[] weights = request.inputs.exactly("replicateWeights", (long) units.length * draws);
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new IllegalArgumentException("`replicateWeights` cannot be negative.");
    }
    return Inputs.columns(weights, draws);
  }

  public static Outputs classPredictors(Request request) {
    TwoStepAnalysis analysis = new TwoStepAnalysis(request);
    Basis predictors = analysis.basis("predictors", analysis.units);
    return outputs(analysis.twoStep.predictors(predictors, request.random("bootstrap")));
  }

  public static Outputs distalOutcome(Request request) {
    TwoStepAnalysis analysis = new TwoStepAnalysis(request);
    if (request.inputs.has("outcomeEvent")) {
      Basis predictors = analysis.basis("predictors", analysis.units);
      return outputs(
          analysis.twoStep.outcome(analysis.events(), predictors, request.random("bootstrap")));
    }
    if (request.settings.has("outcomeModel")) {
      return analysis.inFamily();
    }
    Outcome outcome = analysis.outcome();
    if (!request.inputs.has("predictors") && !analysis.givenOutcome) {
      return outputs(analysis.twoStep.outcome(outcome, request.random("bootstrap")));
    }
    Basis predictors = analysis.basis("predictors", analysis.units);
    return outputs(
        analysis.twoStep.outcome(
            outcome, predictors, analysis.givenOutcome, request.random("bootstrap")));
  }

  private Outcome outcome() {
    String name = request.settings.choice("link", "identity", "log", "logit");
    QuasiLikelihood link = QuasiLikelihood.valueOf(name.toUpperCase(Locale.ROOT));
    int[] observed = rising("observed", units.length);
    double[] y = request.inputs.exactly("outcome", observed.length);
    if (!Arrays.stream(y).allMatch(link::allows) || Arrays.stream(y).allMatch(v -> v == y[0])) {
      throw new IllegalArgumentException("`outcome` must vary, within the range of its `link`.");
    }
    return new Outcome(
        link,
        observed,
        y,
        request.inputs.optional("outcomeOffset", y.length),
        basis("covariates", Arrays.stream(observed).map(i -> units[i]).toArray()),
        request.settings.whole("byClass", 0, 0, request.settings.texts("covariates").length));
  }

  /** An outcome with a model of its own, whose rows are all the units once for each class. */
  private Outputs inFamily() {
    int classes = posterior.layout().classes();
    int n = units.length;
    double[] y = request.inputs.exactly("outcome", n);
    double[] x = request.inputs.table("covariates", n);
    Limits.requireArray((double) classes * x.length, "The analysis", "Use fewer `covariates`.");
    Map<String, double[]> cases =
        Map.of(
            "y", byCase(classes * n, c -> y[c % n]),
            "x", byCase(classes * x.length, c -> x[c / (classes * n) * n + c % n]),
            "copies", byCase(classes * n, c -> 1));
    JsonObject model = request.settings.inner("outcomeModel").toJson();
    model.addProperty("k", classes);
    model.addProperty("threads", 1);
    Basis predictors = basis("predictors", units);
    return Request.run(
        inner -> {
          Problem outcome = inner.problem();
          return outputs(twoStep.outcome(outcome, predictors, request.random("bootstrap")))
              .report(outcome.layout());
        },
        model.toString(),
        new Inputs(cases, Map.of()),
        request.team.progress());
  }

  private static double[] byCase(int cases, IntToDoubleFunction value) {
    return IntStream.range(0, cases).mapToDouble(value).toArray();
  }

  private EventOutcome events() {
    double[] time = request.inputs.exactly("outcome", units.length);
    double[] event = request.inputs.exactly("outcomeEvent", units.length);
    double[] entry =
        Arrays.copyOf(request.inputs.optional("outcomeEntry", time.length), time.length);
    EventReader.check(entry, time, event, "outcome", "outcomeEvent");
    double[] cuts = request.settings.numbers("cuts");
    if (Arrays.stream(event).sum() == 0
        || !Arrays.equals(
            cuts, Arrays.stream(cuts).filter(c -> c > 0).sorted().distinct().toArray())) {
      throw new IllegalArgumentException(
          "`outcomeEvent` needs an event, and `cuts` must be rising, positive times.");
    }
    return new EventOutcome(entry, time, event, cuts, basis("covariates", units));
  }

  /** An intercept, and the columns of the array that the setting of the same name names. */
  private Basis basis(String name, int[] rows) {
    String[] given = request.settings.texts(name);
    if (given.length > Limits.CONCOMITANTS) {
      throw new IllegalArgumentException(
          "`" + name + "` must have at most " + Limits.CONCOMITANTS + " columns.");
    }
    double[] values = request.inputs.exactly(name, (long) rows.length * given.length);
    double[][] columns = new double[1 + given.length][rows.length];
    String[] names = new String[columns.length];
    Arrays.fill(columns[0], 1);
    names[0] = "(Intercept)";
    System.arraycopy(Inputs.columns(values, given.length), 0, columns, 1, given.length);
    System.arraycopy(given, 0, names, 1, given.length);
    double[] copies = Kernels.pick(posterior.data().copies(), rows);
    return new Basis(columns, copies, names, request.team.progress());
  }

  private int[] rising(String name, int bound) {
    int[] indices = request.inputs.indices(name, bound);
    boolean rises = indices.length > 0;
    for (int i = 1; i < indices.length; i++) {
      rises &= indices[i] > indices[i - 1];
    }
    if (!rises) {
      throw new IllegalArgumentException("`" + name + "` must be given, in rising order.");
    }
    return indices;
  }

  private static Outputs outputs(TwoStep.Result result) {
    if (!Arrays.stream(result.draws()).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The classes are too alike, or one is too small, for the result to be finite.");
    }
    return new Outputs().put("draws", result.draws()).report("unconverged", result.unconverged());
  }
}
