package org.mixanchor.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.component.CategoryCounts;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.component.SerialModel;
import org.mixanchor.component.TransformedModel;
import org.mixanchor.family.Family;
import org.mixanchor.model.Response;
import org.mixanchor.parameter.ComponentTerms;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseShape;
import org.mixanchor.parameter.SerialProcess;

/**
 * Reads one response's model.
 *
 * @param settings its own
 * @param name for messages; empty in a request with no `responses`
 * @param suffix of the names of its arrays and results, such as [0]; empty likewise
 */
record ResponseSettings(Settings settings, String name, String suffix) {
  Response response() {
    return Response.naming(name, this::read);
  }

  private Response read() {
    int columns = settings.count("columns", 1, Limits.SPARSE_COLUMNS);
    int shared = settings.whole("shared", 0, 0, columns - 1);
    ComponentModel component = TransformedModel.ifTransformed(component(family()));
    List<ParameterBlock> blocks = new ArrayList<>(dispersions(component.family()));
    blocks.addAll(component.blocks());
    boolean zeroInflated = settings.flag("zeroInflated", false);
    return new Response(
        name,
        component,
        new ResponseShape(
            columns - shared,
            shared,
            blocks,
            zeroInflated,
            componentTerms(columns - shared, columns)));
  }

  /** For each component, which of the p columns that are not shared it has. */
  private List<ComponentTerms> componentTerms(int p, int columns) {
    List<ComponentTerms> terms = new ArrayList<>();
    for (int[] present : settings.wholeLists("componentTerms", 0, p - 1)) {
      if (present.length == 0) {
        throw new IllegalArgumentException("`componentTerms` leaves a component with no column.");
      }
      int[] absent =
          IntStream.range(0, p)
              .filter(a -> Arrays.stream(present).noneMatch(b -> a == b))
              .toArray();
      terms.add(ComponentTerms.lacking(absent, columns));
    }
    return terms;
  }

  /** The linear predictor that each column belongs to. */
  int[] linearPredictors(Family family) {
    int columns = settings.texts("columns").length;
    int[] given = settings.wholes("linearPredictors", columns, 0, family.predictors() - 1);
    int[] predictor = Arrays.copyOf(given, columns);
    if (Arrays.stream(predictor).distinct().count() < family.predictors()) {
      throw new IllegalArgumentException(
          "`linearPredictors` must give a column to each of this family's "
              + family.predictors()
              + ".");
    }
    return predictor;
  }

  /** The names of its predictors, of these concomitants and of its random effects. */
  String[] terms(String[] concomitants) {
    return Stream.of(settings.texts("columns"), concomitants, settings.texts("effects"))
        .flatMap(Arrays::stream)
        .toArray(String[]::new);
  }

  private ComponentModel component(Family family) {
    int effects = settings.count("effects", 0, Limits.EFFECTS);
    String structure = settings.choice("covariance", "common", "proportional", "component");
    if (effects == 0 && (!structure.equals("common") || settings.has("blocks"))) {
      throw new IllegalArgumentException("`covariance` and `blocks` need `effects`.");
    }
    int[] groups =
        settings.has("blocks")
            ? settings.wholes("blocks", settings.numbers("blocks").length, 1, effects)
            : IntStream.of(effects).filter(size -> size > 0).toArray();
    if (Arrays.stream(groups).sum() != effects) {
      throw new IllegalArgumentException("`blocks` must add up to the number of `effects`.");
    }
    EffectCovariance covariance =
        new EffectCovariance(
            groups, EffectCovariance.Structure.valueOf(structure.toUpperCase(Locale.ROOT)));
    if (!serial().equals("none")) {
      return new SerialModel(
          family,
          covariance,
          new SerialProcess(
              serial().equals("ar1"),
              settings.positive("timeScale", 1),
              settings.choice("variance", "common", "component").equals("component")));
    }
    if (effects == 0) {
      return family.isMultinomial() && hasInterceptsAlone(family)
          ? new CategoryCounts(family)
          : ComponentModel.independentRows(family);
    }
    if (family.isMultinomial()) {
      throw new IllegalArgumentException("This `family` takes no `effects`.");
    }
    ComponentModel component = ComponentModel.withRandomEffects(family, covariance);
    int most = component.nodes() == 0 ? Limits.GRID : (int) Math.pow(Limits.GRID, 1.0 / effects);
    int nodes = settings.whole("nodes", 0, 0, most);
    return nodes > component.nodes() ? component.withNodes(nodes) : component;
  }

  private boolean hasInterceptsAlone(Family family) {
    return settings.number("shared", 0) == 0
        && !settings.has("componentTerms")
        && !settings.flag("zeroInflated", false)
        && Arrays.equals(
            linearPredictors(family), IntStream.range(0, family.predictors()).toArray());
  }

  private String serial() {
    return settings.choice("serial", "none", "ar1", "brownian");
  }

  /** The times of its n rows, or none unless it has a serial process. */
  double[] times(Inputs inputs, int n) {
    if (serial().equals("none")) {
      return new double[0];
    }
    double[] times = inputs.exactly("time" + suffix, n);
    if (serial().equals("brownian") && Arrays.stream(times).anyMatch(time -> time < 0)) {
      throw new IllegalArgumentException(
          "Brownian motion starts at 0, so `time" + suffix + "` cannot be negative.");
    }
    return times;
  }

  private Family family() {
    Family family = FamilySettings.family(settings.text("family", "gaussian"), settings);
    if (settings.flag("excessZeros", false)) {
      family = family.withExcessZeros();
    }
    if (!settings.has("lower") && !settings.has("upper")) {
      return family;
    }
    double lower = settings.number("lower", Double.NEGATIVE_INFINITY);
    double upper = settings.number("upper", Double.POSITIVE_INFINITY);
    if (lower >= upper) {
      throw new IllegalArgumentException("`lower` must be below `upper`.");
    }
    return family.censored(lower, upper);
  }

  private List<ParameterBlock> dispersions(Family family) {
    List<ParameterBlock> dispersions = new ArrayList<>(family.dispersions());
    List<String> names = dispersions.stream().map(block -> block.columns().get(0).name()).toList();
    Map<String, Double> fixed = settings.positivesByName("fixed");
    if (settings.choice("variance", "common", "component").equals("component")) {
      if (names.isEmpty() || fixed.containsKey(names.get(0))) {
        throw new IllegalArgumentException(
            "`variance` can be \"component\" only in a family with a dispersion to estimate.");
      }
      dispersions.set(0, dispersions.get(0).byComponent());
    }
    fixed.forEach(
        (name, value) -> {
          int at = names.indexOf(name);
          if (at < 0) {
            throw new IllegalArgumentException(
                "`fixed` has `" + name + "`, which this family has not.");
          }
          dispersions.set(at, dispersions.get(at).fixedAt(value));
        });
    return dispersions;
  }
}
