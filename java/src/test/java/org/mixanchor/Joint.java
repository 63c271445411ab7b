package org.mixanchor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Several {@link Example}s of the same units and classes, as the responses of one model.
 *
 * @param options each response's, where "gaps" makes a quarter of the units lack it
 */
public record Joint(List<String> options, int units) {
  private static final Set<String> OF_THE_MIXTURE =
      Set.of("k", "seed", "concomitants", "concomitant");

  public static List<Joint> all(int units) {
    return Stream.of(
            "gaussian,gaussian own shared",
            "gaussian gaps,gaussian own gaps,gaussian grouped",
            "poisson gaps offset,binomial concomitant,student limits gaps",
            "gaussian slopes grouped gaps,poisson intercept grouped weights gaps,Gamma own",
            "gaussian own,negbinomial zero grouped,Gamma zero gaps")
        .map(all -> new Joint(List.of(all.split(",", -1)), units))
        .toList();
  }

  Example response(int r) {
    return new Example(options.get(r), units);
  }

  /** Whether a unit has a response. Each has at least one. */
  boolean has(int r, int unit) {
    return !response(r).has("gaps") || unit / 5 % 4 != r + 1;
  }

  public Call call() {
    Call joint = Call.empty();
    List<Map<String, Object>> responses = new ArrayList<>();
    for (int r = 0; r < options.size(); r++) {
      Call own = response(r).call();
      Map<String, Object> settings = new HashMap<>(Map.of("name", "y" + r));
      for (Map.Entry<String, Object> setting : own.settings().entrySet()) {
        if (OF_THE_MIXTURE.contains(setting.getKey())) {
          joint = joint.with(setting.getKey(), setting.getValue());
        } else {
          settings.put(setting.getKey(), setting.getValue());
        }
      }
      responses.add(settings);
      joint = withArrays(joint, own, r);
    }
    return joint.with("responses", responses);
  }

  private Call withArrays(Call before, Call own, int r) {
    int n = response(r).rows();
    Call joint = before;
    for (Map.Entry<String, double[]> array : own.doubles().entrySet()) {
      double[] values = array.getValue();
      joint =
          OF_THE_MIXTURE.contains(array.getKey())
              ? joint.set(array.getKey(), values)
              : joint.set(
                  array.getKey() + "[" + r + "]",
                  IntStream.range(0, values.length)
                      .filter(at -> has(r, at % n % units))
                      .mapToDouble(at -> values[at])
                      .toArray());
    }
    int[] group = IntStream.range(0, n).map(i -> i % units).filter(u -> has(r, u)).toArray();
    return response(r).has("gaps") || response(r).has("grouped")
        ? joint.set("group[" + r + "]", group)
        : joint;
  }

  @Override
  public String toString() {
    return options.toString();
  }
}
