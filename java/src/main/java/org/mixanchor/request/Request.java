package org.mixanchor.request;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Data;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.prediction.Posterior;
import org.mixanchor.sampling.Run;
import org.mixanchor.sparse.SparseChoice;
import org.mixanchor.sparse.SparseProblem;

/** One call's settings and arrays, and the model that they describe. */
public final class Request {

  final Settings settings;
  final Inputs inputs;
  final Team team;

  private Request(Settings settings, Inputs inputs, Team team) {
    this.settings = settings;
    this.inputs = inputs;
    this.team = team;
  }

  /** Does the work, on as many threads as the settings allow. */
  public static Outputs run(
      Function<Request, Outputs> work, String json, Inputs inputs, Progress progress) {
    Settings settings = Settings.parse(json);
    int wanted = settings.whole("threads", 2, 1, Limits.THREADS);
    // Workers spin while they wait, so more of them than processors would only get in the way.
    int threads = Math.min(wanted, Runtime.getRuntime().availableProcessors());
    try (Team team = new Team(threads, progress)) {
      return work.apply(new Request(settings, inputs, team));
    }
  }

  /** A stream that depends on the seed and the purpose alone. */
  RandomStream random(String purpose) {
    int seed = settings.whole("seed", 0, Integer.MIN_VALUE, Integer.MAX_VALUE);
    return new RandomStream(seed).child(purpose.hashCode());
  }

  /** The random starts of a search. */
  int starts() {
    return settings.whole("starts", 50, 1, Limits.STARTS);
  }

  Model model() {
    if (List.of("probit", "cloglog").contains(settings.text("link", ""))) {
      throw new IllegalArgumentException(
          "`link` is that of a distal outcome. A family's goes in its `options`.");
    }
    return Model.of(
        settings.required("k", 1, Limits.COMPONENTS),
        settings.responses().stream().map(ResponseSettings::response).toList(),
        settings.count("concomitants", 0, Limits.CONCOMITANTS));
  }

  /** Whether the responses' values were given. */
  boolean hasResponse() {
    return DataReader.hasResponse(settings, inputs);
  }

  /** The model, data and prior that the request describes. */
  public Problem problem() {
    if (isSparse()) {
      throw new IllegalArgumentException(
          "This task needs a mode, and takes no prior with `nonzero`.");
    }
    Model model = model();
    Layout layout = model.layout();
    return Problem.of(
        model, data(model, layout), names(), PriorSettings.read(settings, layout), team);
  }

  /** Whether any response has the sparse prior. */
  boolean isSparse() {
    return PriorSettings.isSparse(settings);
  }

  /** The same as {@link #problem}, if so. */
  SparseProblem sparseProblem() {
    Model model = model();
    List<SparseChoice> choices = PriorSettings.readSparse(settings, model.layout());
    Layout spared = SparseProblem.nullModel(model, choices).layout();
    return SparseProblem.of(
        model, data(model, spared), names(), choices, PriorSettings.read(settings, spared), team);
  }

  private String[][] names() {
    return settings.responses().stream()
        .map(response -> response.terms(settings.texts("concomitants")))
        .toArray(String[][]::new);
  }

  /** The data to fit. {@code dense} has the columns whose cross-products will be held. */
  private Data data(Model model, Layout dense) {
    Layout layout = model.layout();
    if (dense.widest() > Limits.COLUMNS) {
      throw new IllegalArgumentException(
          "The model has "
              + dense.widest()
              + " `columns`, and must have from 1 to "
              + Limits.COLUMNS
              + " but for those under a prior with `nonzero`.");
    }
    Data data = new DataReader(settings, inputs, model).data(true);
    if (data.units() < layout.k()) {
      throw new IllegalArgumentException(
          "`k` is "
              + layout.k()
              + ", but the data have only "
              + data.units()
              + " rows or subjects.");
    }
    double values = 0;
    for (ResponseLayout response : layout.responses()) {
      double rows = data.response(response.index()).count();
      if (rows == 0) {
        throw new IllegalArgumentException("`x[" + response.index() + "]` has no rows to fit.");
      }
      // The rows are held as given, scaled, and twice in blocks; the sums once a chunk and thread.
      double columns = response.columns();
      double squared = Math.pow(dense.response(response.index()).columns(), 2);
      values += 5 * rows * (columns + 2) + 20.0 * team.size() * layout.k() * squared;
    }
    Limits.requireHeap(values, "The model", "Use fewer rows or columns.");
    if (IntStream.range(0, data.units()).allMatch(data::isAllZero)) {
      throw new IllegalArgumentException("Every response is zero, so there is nothing to fit.");
    }
    return data;
  }

  /** The `start` of a search, if there is one, on the standard scale. */
  List<Parameters> guesses(Mixture problem) {
    return inputs.has("start")
        ? List.of(problem.standardise(draws("start", problem.layout()).spaced(1)))
        : List.of();
  }

  /** How long to sample, unless the draws would be too many to hold. */
  Run samplerRun(Layout layout) {
    Run run =
        new Run(
            settings.whole("chains", 4, 1, Limits.CHAINS),
            settings.whole("draws", 2000, 1, Integer.MAX_VALUE),
            settings.whole("warmup", 500, 0, Integer.MAX_VALUE),
            settings.whole("thin", Run.AS_NEEDED, 1, Integer.MAX_VALUE));
    double kept = (double) run.chains() * run.draws();
    String advice = "Lower `draws` or `chains`, and raise `thin` to run as long.";
    Limits.requireArray(kept * layout.table().size(), "The draws", advice);
    // R-hat sorts a column in each thread's workspace.
    Limits.requireHeap(kept * (layout.table().size() + 8.0 * team.size()), "The draws", advice);
    return run;
  }

  Anchors anchors(Data data, Model model) {
    int k = model.k();
    int[] unit = inputs.indices("anchorUnits", data.units());
    int[] set = inputs.indices("anchorComponents", k, unit.length);
    boolean[] seen = new boolean[data.units()];
    for (int u : unit) {
      if (seen[u]) {
        throw new IllegalArgumentException("`anchorUnits` has " + u + " twice.");
      }
      seen[u] = true;
      if (model.isStructuralZero(data, u)) {
        throw new IllegalArgumentException(
            "`anchorUnits` has " + u + ", which is a structural zero.");
      }
    }
    int[] bare =
        IntStream.range(0, k)
            .filter(j -> Arrays.stream(set).noneMatch(anchored -> anchored == j))
            .map(j -> model.layout().exchangeability().group()[j])
            .toArray();
    if (unit.length > 0 && Arrays.stream(bare).distinct().count() < bare.length) {
      throw new IllegalArgumentException(
          "`anchorComponents` covers "
              + (k - bare.length)
              + " components, and must cover none, or all but one of those with the same terms.");
    }
    return new Anchors(unit, set, settings.flag("allCopies", true));
  }

  /** A table of draws from the inputs. */
  Draws draws(String name, Layout layout) {
    return new Draws(layout, inputs.table(name, layout.table().size()));
  }

  /** The draws, thinned evenly to {@code ndraws} if that is set, beside the data. */
  Posterior posterior(boolean needsResponse) {
    Model model = model();
    int most = settings.whole("ndraws", Integer.MAX_VALUE, 1, Integer.MAX_VALUE);
    return new Posterior(
        model,
        new DataReader(settings, inputs, model).data(needsResponse),
        draws("draws", model.layout()).spaced(most),
        team);
  }
}
