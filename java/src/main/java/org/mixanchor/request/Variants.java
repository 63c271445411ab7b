package org.mixanchor.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mixanchor.loo.PointwiseLikelihood;
import org.mixanchor.numeric.Team;
import org.mixanchor.prediction.Posterior;

/**
 * Many small maximisations in one request: each variant of a model, for each column of responses.
 *
 * <p>A variant is an object of settings that replace the request's. If it replaces {@code columns}
 * or {@code effects}, it takes the columns of those names from the request's matrix. One with
 * {@code starts} of 0 is not maximised, but taken at the first row of {@code draws}.
 */
public final class Variants {
  /** Above this many rows the fits take turns and share the threads, to hold one copy at a time. */
  private static final int SIDE_BY_SIDE = 50_000;

  private Variants() {}

  /** One variant's settings and arrays. */
  private record Variant(Function<Request, Outputs> work, String settings, Inputs inputs) {}

  /**
   * Gives {@code logLikelihood} and {@code df}, as variants × responses. Both are NaN where a
   * variant cannot be fitted to a response, or has only degenerate maxima.
   */
  public static Outputs maximise(Request request) {
    int width = Math.max(1, request.settings.texts("columns").length);
    int rows = request.inputs.table("x", width).length / width;
    double[] y = request.inputs.table("y", rows);
    double[][] responses = Inputs.columns(y, y.length / rows);
    boolean sideBySide = rows <= SIDE_BY_SIDE;
    List<Variant> variants = read(request, rows, sideBySide ? 1 : request.team.size());
    double[] logLikelihood = new double[variants.size() * responses.length];
    double[] df = new double[logLikelihood.length];
    Team team = sideBySide ? request.team : request.team.alone();
    team.run(
        logLikelihood.length,
        (index, worker) -> {
          Variant variant = variants.get(index % variants.size());
          double[] found = fit(variant, responses[index / variants.size()], team);
          logLikelihood[index] = found[0];
          df[index] = found[1];
        });
    return new Outputs().put("logLikelihood", logLikelihood).put("df", df);
  }

  private static double[] fit(Variant variant, double[] y, Team team) {
    double[] none = {Double.NaN, Double.NaN};
    Outputs outputs;
    try {
      Inputs inputs = variant.inputs().with("y", y);
      outputs = Request.run(variant.work(), variant.settings(), inputs, team.progress());
    } catch (HeapTooSmallException memory) {
      // That says nothing of the variant, which would otherwise lose its comparison unseen.
      throw memory;
    } catch (IllegalArgumentException unfit) {
      return none;
    }
    JsonObject report = JsonParser.parseString(outputs.report()).getAsJsonObject();
    if (report.get("degenerate").getAsBoolean() || !report.has("logLikelihood")) {
      return none;
    }
    return new double[] {report.get("logLikelihood").getAsDouble(), report.get("df").getAsDouble()};
  }

  private static Outputs evaluate(Request request) {
    Posterior posterior = request.posterior(true);
    double[] byDrawAndUnit = PointwiseLikelihood.logLikelihood(posterior);
    double total = 0;
    for (int u = 0; u < posterior.data().units(); u++) {
      total += posterior.data().copies(u) * byDrawAndUnit[u * posterior.draws().length];
    }
    return new Outputs()
        .report("logLikelihood", total)
        .report("df", posterior.layout().dimension())
        .report("degenerate", false);
  }

  private static List<Variant> read(Request request, int rows, int threads) {
    JsonObject common = request.settings.toJson();
    if (!(common.remove("variants") instanceof JsonArray changes) || changes.isEmpty()) {
      throw new IllegalArgumentException("`variants` must be an array of objects.");
    }
    List<Variant> variants = new ArrayList<>();
    for (JsonElement element : changes) {
      if (!(element instanceof JsonObject change)) {
        throw new IllegalArgumentException("`variants` must be an array of objects.");
      }
      JsonObject merged = common.deepCopy();
      change.entrySet().forEach(entry -> merged.add(entry.getKey(), entry.getValue()));
      merged.addProperty("threads", threads);
      String json = merged.toString();
      Settings own = Settings.parse(json);
      Inputs inputs = request.inputs;
      if (change.has("columns")) {
        inputs = inputs.with("x", take(request, own, "columns", "x", rows));
      }
      if (change.has("effects")) {
        inputs = inputs.with("effects", take(request, own, "effects", "effects", rows));
      }
      boolean given = own.whole("starts", 1, 0, Limits.STARTS) == 0;
      variants.add(new Variant(given ? Variants::evaluate : Maximising::maximise, json, inputs));
    }
    return variants;
  }

  /** The columns of one of the request's matrices that a variant names under this key. */
  private static double[] take(Request request, Settings own, String key, String array, int rows) {
    List<String> names = Arrays.asList(request.settings.texts(key));
    double[] all = request.inputs.exactly(array, (long) rows * names.size());
    String[] wanted = own.texts(key);
    Limits.requireArray((double) rows * wanted.length, "A variant", "Name fewer `" + key + "`.");
    double[] taken = new double[rows * wanted.length];
    for (int c = 0; c < wanted.length; c++) {
      int from = names.indexOf(wanted[c]);
      if (from < 0) {
        throw new IllegalArgumentException(
            "A variant has `" + wanted[c] + "`, which is not among the `" + key + "`.");
      }
      System.arraycopy(all, from * rows, taken, c * rows, rows);
    }
    return taken;
  }
}
