package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The arrays and settings of a call on the facade. Each change makes a new one. */
public record Call(
    Map<String, double[]> doubles, Map<String, int[]> ints, Map<String, Object> settings) {
  private static final int HUNG_MILLISECONDS = 60_000;

  /** One of the facade's methods. */
  public interface Entry extends BiFunction<Mixanchor, String, Job> {}

  public static Call empty() {
    return new Call(Map.of(), Map.of(), Map.of());
  }

  /** A mixture of k regressions of y on an intercept and these predictors. */
  public static Call regression(int k, double[] y, double[]... predictors) {
    double[] x = new double[y.length * (predictors.length + 1)];
    String[] columns = new String[predictors.length + 1];
    Arrays.setAll(x, at -> at < y.length ? 1 : predictors[at / y.length - 1][at % y.length]);
    Arrays.setAll(columns, c -> "x" + c);
    return empty().set("x", x).set("y", y).with("columns", columns).with("k", k).with("seed", 1);
  }

  public Call set(String name, double[] values) {
    return new Call(changed(doubles, name, values), ints, settings);
  }

  public Call set(String name, int[] values) {
    return new Call(doubles, changed(ints, name, values), settings);
  }

  public Call unset(String name) {
    return new Call(changed(doubles, name, null), changed(ints, name, null), settings);
  }

  public Call with(String setting, Object value) {
    return new Call(doubles, ints, changed(settings, setting, value));
  }

  /** Anchors, a set of units for each component. */
  public Call anchored(int[]... sets) {
    int[] units = Arrays.stream(sets).flatMapToInt(Arrays::stream).toArray();
    int[] components = new int[units.length];
    for (int j = 0, at = 0; j < sets.length; at += sets[j++].length) {
      Arrays.fill(components, at, at + sets[j].length, j);
    }
    return set("anchorUnits", units).set("anchorComponents", components);
  }

  public Call anchoredBy(Job selection) {
    return set("anchorUnits", selection.ints("anchorUnits"))
        .set("anchorComponents", selection.ints("anchorComponents"));
  }

  public Call run(int chains, int draws, int warmup) {
    return with("chains", chains).with("draws", draws).with("warmup", warmup);
  }

  public String json() {
    return new Gson().toJson(settings);
  }

  public Mixanchor engine() {
    Mixanchor engine = new Mixanchor();
    doubles.forEach(engine::set);
    ints.forEach(engine::set);
    return engine;
  }

  /** The job, once it has ended in any way. */
  public Job ended(Entry entry) {
    return ended(entry.apply(engine(), json()));
  }

  public static Job ended(Job job) {
    boolean ended = job.await(HUNG_MILLISECONDS);
    job.cancel();
    assertTrue(ended, () -> "The job hangs at: " + job.phase());
    return job;
  }

  /** The job, which must succeed with finite results. */
  public Job done(Entry entry) {
    Job job = ended(entry);
    job.report();
    assertEquals("done", job.status());
    assertFinite(job);
    return job;
  }

  /**
   * R-hat and its kin are undefined for constant or very few draws, as is the residual of a
   * response that a unit lacks, so they are passed over.
   */
  public static void assertFinite(Job job) {
    for (JsonElement element : report(job).getAsJsonArray("doubles")) {
      String name = element.getAsString();
      assertTrue(
          name.matches("rhat|essBulk|essTail")
              || (name.equals("residual") && job.doubles(name).length > job.doubles("cook").length)
              || Arrays.stream(job.doubles(name)).allMatch(Double::isFinite),
          "`" + name + "` is not finite");
    }
  }

  public static JsonObject report(Job job) {
    return JsonParser.parseString(job.report()).getAsJsonObject();
  }

  public static double reported(Job job, String name) {
    return report(job).get(name).getAsDouble();
  }

  /** A sampling job's draws, an array a parameter. */
  public static double[][] draws(Job fit) {
    double[] table = fit.doubles("draws");
    double[][] columns = new double[fit.doubles("mode").length][];
    int count = table.length / columns.length;
    Arrays.setAll(columns, c -> Arrays.copyOfRange(table, c * count, (c + 1) * count));
    return columns;
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static <T> Map<String, T> changed(Map<String, T> map, String key, T value) {
    Map<String, T> copy = new TreeMap<>(map);
    copy.compute(key, (unused, old) -> value);
    return copy;
  }
}
