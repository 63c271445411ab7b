package org.mixanchor.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mixanchor.em.Quadrature;
import org.mixanchor.loo.PointwiseLikelihood;
import org.mixanchor.numeric.Team;
import org.mixanchor.prediction.Posterior;

/**
 * Many small maximisations in one request: each variant of a model, for each column of responses.
 *
 * <p>A variant is an object of settings that replace the request's. If it replaces {@code columns}
 * or {@code effects}, it takes the columns of those names from the request's matrix. One with
 * {@code starts} of 0 is not maximised, but taken at the first row of {@code draws}. Its {@code
 * responses}, if any, replace settings of the request's, one for one.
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
    List<ResponseSettings> responses = request.settings.responses();
    double[][][] samples = new double[responses.size()][][];
    long allRows = 0;
    for (int r = 0; r < samples.length; r++) {
      int rows = rows(request, responses.get(r));
      String name = "y" + responses.get(r).suffix();
      double[] y =
          r == 0
              ? request.inputs.table(name, rows)
              : request.inputs.exactly(name, (long) rows * samples[0].length);
      samples[r] = Inputs.columns(y, y.length / rows);
      allRows += rows;
    }
    boolean sideBySide = allRows <= SIDE_BY_SIDE;
    List<Variant> variants = read(request, sideBySide ? 1 : request.team.size());
    double[] logLikelihood = new double[variants.size() * samples[0].length];
    double[] df = new double[logLikelihood.length];
    Team team = sideBySide ? request.team : request.team.alone();
    team.run(
        logLikelihood.length,
        (index, worker) -> {
          Variant variant = variants.get(index % variants.size());
          Inputs inputs = variant.inputs();
          for (int r = 0; r < samples.length; r++) {
            inputs =
                inputs.with("y" + responses.get(r).suffix(), samples[r][index / variants.size()]);
          }
          double[] found = fit(variant, inputs, team);
          logLikelihood[index] = found[0];
          df[index] = found[1];
        });
    return new Outputs().put("logLikelihood", logLikelihood).put("df", df);
  }

  private static int rows(Request request, ResponseSettings response) {
    int width = Math.max(1, response.settings().texts("columns").length);
    return request.inputs.table("x" + response.suffix(), width).length / width;
  }

  private static double[] fit(Variant variant, Inputs inputs, Team team) {
    double[] none = {Double.NaN, Double.NaN};
    Outputs outputs;
    try {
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
    Posterior given = request.posterior(true);
    double tolerance = AccurateSearch.tolerance(request);
    Quadrature quadrature =
        Quadrature.at(
            given.model(), given.data(), given.draw(0), tolerance, given.team().progress());
    Posterior posterior =
        new Posterior(quadrature.model(), given.data(), given.draws(), given.team());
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

  private static List<Variant> read(Request request, int threads) {
    JsonObject common = request.settings.toJson();
    if (!(common.remove("variants") instanceof JsonArray changes) || changes.isEmpty()) {
      throw new IllegalArgumentException("`variants` must be an array of objects.");
    }
    List<Variant> variants = new ArrayList<>();
    for (JsonElement element : changes) {
      if (!(element instanceof JsonObject change)) {
        throw new IllegalArgumentException("`variants` must be an array of objects.");
      }
      JsonObject merged = merge(common, change);
      merged.addProperty("threads", threads);
      String json = merged.toString();
      Settings own = Settings.parse(json);
      Inputs inputs = request.inputs;
      List<ResponseSettings> all = request.settings.responses();
      List<ResponseSettings> changed = own.responses();
      for (int r = 0; r < all.size(); r++) {
        inputs = take(request, all.get(r), changed.get(r).settings(), "columns", "x", inputs);
        inputs = take(request, all.get(r), changed.get(r).settings(), "effects", "effects", inputs);
      }
      boolean given = own.whole("starts", 1, 0, Limits.STARTS) == 0;
      variants.add(new Variant(given ? Variants::evaluate : Maximising::maximise, json, inputs));
    }
    return variants;
  }

  private static JsonObject merge(JsonObject common, JsonObject change) {
    JsonObject merged = common.deepCopy();
    change.entrySet().forEach(entry -> merged.add(entry.getKey(), entry.getValue()));
    if (change.has("responses")) {
      if (!(common.get("responses") instanceof JsonArray all
          && change.get("responses") instanceof JsonArray changes
          && all.size() == changes.size()
          && changes.asList().stream().allMatch(JsonElement::isJsonObject))) {
        throw new IllegalArgumentException(
            "A variant's `responses` needs an object for each of the request's.");
      }
      JsonArray each = new JsonArray();
      for (int r = 0; r < all.size(); r++) {
        each.add(merge(all.get(r).getAsJsonObject(), changes.get(r).getAsJsonObject()));
      }
      merged.add("responses", each);
    }
    return merged;
  }

  /** The inputs with those columns of a response's matrix that a variant names under this key. */
  private static Inputs take(
      Request request,
      ResponseSettings response,
      Settings own,
      String key,
      String kind,
      Inputs inputs) {
    List<String> names = Arrays.asList(response.settings().texts(key));
    String[] wanted = own.texts(key);
    if (names.equals(Arrays.asList(wanted))) {
      return inputs;
    }
    int rows = rows(request, response);
    String array = kind + response.suffix();
    double[] all = request.inputs.exactly(array, (long) rows * names.size());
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
    return inputs.with(array, taken);
  }
}
