package org.mixanchor.request;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mixanchor.diagnostics.Posterior;
import org.mixanchor.estimation.PriorChoice;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Anchors;
import org.mixanchor.model.Data;
import org.mixanchor.model.Draws;
import org.mixanchor.model.Family;
import org.mixanchor.model.Grouping;
import org.mixanchor.model.Shape;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.sampling.Run;

/** One call's settings and arrays, and the model that they describe. */
public final class Request {
  /** Larger counts are not all whole numbers in a double once they are summed. */
  private static final double LARGEST_COUNT = 1e15;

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

  Shape shape() {
    Family family = Family.named(settings.text("family", "gaussian"));
    int columns = settings.texts("columns").length;
    int concomitants = settings.texts("concomitants").length;
    if (columns < 1 || columns > Limits.COLUMNS) {
      throw new IllegalArgumentException(
          "The model has "
              + columns
              + " `columns` of predictors, and must have from 1 to "
              + Limits.COLUMNS
              + ".");
    }
    if (concomitants > Limits.CONCOMITANTS) {
      throw new IllegalArgumentException(
          "The model has "
              + concomitants
              + " `concomitants`, and the limit is "
              + Limits.CONCOMITANTS
              + ".");
    }
    int shared = settings.whole("shared", 0, 0, columns - 1);
    boolean own = settings.choice("variance", "common", "component").equals("component");
    if (own && !family.isNormal()) {
      throw new IllegalArgumentException(
          "`variance` can be \"component\" only in the gaussian family.");
    }
    int k = settings.required("k", 1, Limits.COMPONENTS);
    return new Shape(family, k, columns - shared, shared, own, concomitants);
  }

  /** The data; without a response, zeros stand in for it. */
  Data data(Shape shape, boolean needsResponse) {
    double[] x = inputs.table("x", shape.columns());
    int n = x.length / shape.columns();
    Grouping grouping =
        inputs.has("group") ? Grouping.bySubject(inputs.indices("group", n, n)) : Grouping.byRow(n);
    double[] concomitant =
        inputs.exactly("concomitant", (long) grouping.units() * shape.concomitants());
    Data data =
        new Data(
            Inputs.columns(x, shape.columns()),
            needsResponse || inputs.has("y") ? inputs.exactly("y", n) : new double[n],
            inputs.optional("trials", n),
            inputs.optional("offset", n),
            inputs.optional("weights", n),
            Inputs.columns(concomitant, shape.concomitants()),
            grouping);
    for (int i = 0; i < n; i++) {
      boolean tooLarge =
          !shape.family().isNormal() && Math.max(data.y()[i], data.trials(i)) > LARGEST_COUNT;
      if (tooLarge || !shape.family().allows(data.y()[i], data.trials(i))) {
        throw new IllegalArgumentException(
            "`y` at index " + i + " is not possible in this family.");
      }
      double weight = data.weight(i);
      if (weight < 1 || weight > LARGEST_COUNT || weight != Math.rint(weight)) {
        throw new IllegalArgumentException(
            "`weights` at index " + i + " is not a positive whole number.");
      }
    }
    return data;
  }

  Problem problem() {
    Shape shape = shape();
    Data data = data(shape, true);
    if (data.units() < shape.k()) {
      throw new IllegalArgumentException(
          "`k` is "
              + shape.k()
              + ", but the data have only "
              + data.units()
              + " rows or subjects.");
    }
    // The rows are held as given, scaled, and twice in blocks; the sums once a chunk and thread.
    double sums = 20.0 * team.size() * shape.k() * shape.columns() * shape.columns();
    Limits.requireHeap(
        5.0 * data.rows() * (shape.columns() + 2) + sums,
        "The model",
        "Use fewer rows or columns.");
    Settings prior = settings.prior();
    PriorChoice choice =
        new PriorChoice(
            prior.numbers("mean", shape.columns()),
            prior.positives("variance", shape.columns()),
            prior.positive("shape", Double.NaN),
            prior.positive("rate", Double.NaN),
            prior.positive("concentration", PriorChoice.defaults().concentration()),
            prior.positives("concomitantVariance", shape.concomitants()));
    String[] names =
        Stream.of(settings.texts("columns"), settings.texts("concomitants"))
            .flatMap(Arrays::stream)
            .toArray(String[]::new);
    return Problem.of(shape, data, names, choice, team);
  }

  /** How long to sample, unless the draws would be too many to hold. */
  Run samplerRun(Shape shape) {
    Run run =
        new Run(
            settings.whole("chains", 4, 1, Limits.CHAINS),
            settings.whole("draws", 2000, 1, Integer.MAX_VALUE),
            settings.whole("warmup", 500, 0, Integer.MAX_VALUE),
            settings.whole("thin", 1, 1, Integer.MAX_VALUE));
    double kept = (double) run.chains() * run.draws();
    String advice = "Lower `draws` or `chains`, and raise `thin` to run as long.";
    Limits.requireArray(kept * Draws.width(shape), "The draws", advice);
    // R-hat sorts a column in each thread's workspace.
    Limits.requireHeap(kept * (Draws.width(shape) + 8.0 * team.size()), "The draws", advice);
    return run;
  }

  Anchors anchors(Data data, int k) {
    int[] unit = inputs.indices("anchorUnits", data.units());
    int[] set = inputs.indices("anchorComponents", k, unit.length);
    boolean[] seen = new boolean[data.units()];
    for (int u : unit) {
      if (seen[u]) {
        throw new IllegalArgumentException("`anchorUnits` has " + u + " twice.");
      }
      seen[u] = true;
    }
    long covered = Arrays.stream(set).distinct().count();
    if (unit.length > 0 && covered < k - 1) {
      throw new IllegalArgumentException(
          "`anchorComponents` covers "
              + covered
              + " components, and must cover none or "
              + (k - 1)
              + ".");
    }
    return new Anchors(unit, set, settings.flag("allCopies", true));
  }

  /** A table of draws from the inputs. */
  Draws draws(String name, Shape shape) {
    Draws draws = new Draws(shape, inputs.table(name, Draws.width(shape)));
    int first = Draws.firstWeight(shape) * draws.count();
    int deviations = first + shape.k() * draws.count();
    for (int at = first; at < deviations + shape.variances() * draws.count(); at++) {
      double value = draws.values()[at];
      if (at < deviations ? value < 0 || value > 1 + 1e-9 : value <= 0) {
        throw new IllegalArgumentException(
            "`" + name + "` has an impossible weight or standard deviation at index " + at + ".");
      }
    }
    return draws;
  }

  /** The draws, thinned evenly to {@code ndraws} if that is set, beside the data. */
  Posterior posterior(boolean needsResponse) {
    Shape shape = shape();
    int most = settings.whole("ndraws", Integer.MAX_VALUE, 1, Integer.MAX_VALUE);
    return new Posterior(data(shape, needsResponse), draws("draws", shape).spaced(most), team);
  }
}
