package org.mixanchor.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.family.Families;
import org.mixanchor.family.Family;
import org.mixanchor.model.Model;
import org.mixanchor.parameter.Dispersion;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ParameterBlock;

/**
 * Reads the model from a request's settings.
 *
 * @param settings of the request
 */
record ModelReader(Settings settings) {
  Model model() {
    int columns = count("columns", 1, Limits.COLUMNS);
    int concomitants = count("concomitants", 0, Limits.CONCOMITANTS);
    int shared = settings.whole("shared", 0, 0, columns - 1);
    ComponentModel component = component(family());
    List<ParameterBlock> blocks = new ArrayList<>(dispersions(component.family()));
    blocks.addAll(component.blocks());
    int k = settings.required("k", 1, Limits.COMPONENTS);
    int classes = k + (settings.flag("zeroInflated", false) ? 1 : 0);
    return new Model(
        component, new Layout(k, classes, columns - shared, shared, blocks, concomitants));
  }

  /** The names of the predictors, the concomitants and the random effects, in that order. */
  String[] terms() {
    return Stream.of("columns", "concomitants", "effects")
        .flatMap(key -> Arrays.stream(settings.texts(key)))
        .toArray(String[]::new);
  }

  private int count(String key, int least, int most) {
    int count = settings.texts(key).length;
    if (count < least || count > most) {
      throw new IllegalArgumentException(
          "The model has "
              + count
              + " `"
              + key
              + "`, and must have from "
              + least
              + " to "
              + most
              + ".");
    }
    return count;
  }

  private ComponentModel component(Family family) {
    int effects = count("effects", 0, Limits.EFFECTS);
    String structure = settings.choice("covariance", "common", "proportional", "component");
    if (effects == 0) {
      if (!structure.equals("common") || settings.has("blocks")) {
        throw new IllegalArgumentException("`covariance` and `blocks` need `effects`.");
      }
      return ComponentModel.independentRows(family);
    }
    int[] groups =
        settings.has("blocks")
            ? settings.wholes("blocks", settings.numbers("blocks").length, 1, effects)
            : new int[] {effects};
    if (Arrays.stream(groups).sum() != effects) {
      throw new IllegalArgumentException("`blocks` must add up to the number of `effects`.");
    }
    return ComponentModel.withRandomEffects(
        family,
        new EffectCovariance(
            groups, EffectCovariance.Structure.valueOf(structure.toUpperCase(Locale.ROOT))));
  }

  private Family family() {
    Family family = Families.named(settings.text("family", "gaussian"));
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

  private List<Dispersion> dispersions(Family family) {
    List<Dispersion> dispersions = new ArrayList<>(family.dispersions());
    List<String> names = dispersions.stream().map(Dispersion::name).toList();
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
