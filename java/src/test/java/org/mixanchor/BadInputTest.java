package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Faults in the settings and arrays are refused by name. */
class BadInputTest {
  private static final List<Task> TASKS = Task.all();

  private static final List<Object> MISFITS =
      List.of(-1e300, 1e300, "many", List.of(List.of(1)), Map.of("k", 1), List.of(1, "a"));

  @Provide
  Arbitrary<Task> tasks() {
    return Arbitraries.of(TASKS);
  }

  @Provide
  Arbitrary<String> scraps() {
    Arbitrary<String> tokens =
        Arbitraries.of("{ } [ ] , : \" \\ \"k\" \"prior\" 1e999 NaN null - 2".split(" ", -1));
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(20),
        tokens.list().ofMaxSize(12).map(list -> String.join("", list)),
        Arbitraries.of("[".repeat(100_000), "{\"k\":".repeat(100_000)));
  }

  @Property(tries = 300, seed = "1")
  void scrapsOfJsonAreRefused(@ForAll("tasks") Task task, @ForAll("scraps") String json) {
    assertRefused(Call.ended(task.entry().apply(task.call().engine(), json)), "settings|`");
  }

  @Property(tries = 200, seed = "1")
  void truncatedJsonIsRefused(@ForAll("tasks") Task task, @ForAll @IntRange(max = 999) int cut) {
    String json = task.call().json();
    json = json.substring(0, cut % json.length());
    assertRefused(Call.ended(task.entry().apply(task.call().engine(), json)), "JSON");
  }

  @Property(seed = "1")
  void anUnknownSettingIsNamed(@ForAll("tasks") Task task) {
    assertRefused(task.call().with("seeds", 1).ended(task.entry()), "`seeds`");
  }

  @Property(seed = "1")
  void aSettingOfTheWrongKindIsNamed(@ForAll("tasks") Task task) {
    for (String setting : task.settings()) {
      for (Object misfit : MISFITS) {
        // Other names are a valid change, which the arrays then contradict.
        if (!(setting.matches("columns|concomitants") && misfit instanceof String)) {
          Job job = task.call().with(setting, misfit).ended(task.entry());
          assertRefused(job, "`" + setting + (setting.matches("prior|responses") ? "`|`k`" : "`"));
        }
      }
    }
  }

  @Property(tries = 400, seed = "1")
  void aValueThatIsNotFiniteOrInRangeIsNamed(
      @ForAll("tasks") Task task,
      @ForAll @IntRange(max = 999) int pick,
      @ForAll @IntRange(max = 9999) int at,
      @ForAll @IntRange(max = 3) int kind) {
    String name = task.arrays().get(pick % task.arrays().size());
    Call call = task.call();
    if (call.doubles().containsKey(name)) {
      double[] values = call.doubles().get(name).clone();
      values[at % values.length] =
          new double[] {Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE, 1e200}[kind];
      call = call.set(name, values);
    } else {
      int[] values = call.ints().get(name).clone();
      values[at % values.length] = new int[] {-1, 1000, Integer.MIN_VALUE, Integer.MAX_VALUE}[kind];
      call = call.set(name, values);
    }
    assertRefused(call.ended(task.entry()), Pattern.quote("`" + name + "`"));
  }

  /** An array that sets a size can only be found wrong through another, so any may be named. */
  @Property(seed = "1")
  void anArrayOfTheWrongLengthIsRefused(@ForAll("tasks") Task task) {
    for (String name : task.arrays()) {
      double[] doubles = task.call().doubles().get(name);
      int[] ints = task.call().ints().get(name);
      int length = doubles == null ? ints.length : doubles.length;
      for (int wrong : new int[] {0, length - 1, length + 1}) {
        Call call =
            doubles == null
                ? task.call().set(name, Arrays.copyOf(ints, wrong))
                : task.call().set(name, Arrays.copyOf(doubles, wrong));
        assertRefused(call.ended(task.entry()), "`\\w+(\\[\\d])?` has");
      }
    }
  }

  @Property(tries = 800, seed = "1")
  void anExtremeValueGivesFiniteResultsOrIsRefused(
      @ForAll("tasks") Task task,
      @ForAll @IntRange(max = 999) int pick,
      @ForAll @IntRange(max = 9999) int at,
      @ForAll("extremes") double value) {
    List<String> names = task.arrays().stream().filter(task.call().doubles()::containsKey).toList();
    if (!names.isEmpty()) {
      String name = names.get(pick % names.size());
      double[] values = task.call().doubles().get(name).clone();
      values[at % values.length] = value;
      assertFiniteOrRefused(task, task.call().set(name, values));
    }
  }

  @Property(tries = 300, seed = "1")
  void anExtremePriorGivesFiniteResultsOrIsRefused(
      @ForAll("tasks") Task task, @ForAll("priors") Map<String, Double> prior) {
    assertFiniteOrRefused(task, task.call().with("prior", prior));
  }

  @Provide
  Arbitrary<Double> extremes() {
    return Arbitraries.of(
        0.0, -1.0, 0.5, 1e3, -1e3, 1e9, 1e15, 1e-9, 1e100, -1e100, 1e-100, Double.MIN_VALUE);
  }

  @Provide
  Arbitrary<Map<String, Double>> priors() {
    Arbitrary<String> names =
        Arbitraries.of("mean", "variance", "shape", "rate", "concentration", "concomitantVariance");
    return Arbitraries.maps(names, extremes()).ofMinSize(1).ofMaxSize(2);
  }

  @Property(seed = "1")
  void hugeSizesAreRefusedAtOnce(@ForAll("tasks") Task task) {
    Stream.of("k", "shared", "m", "starts", "chains", "draws", "ndraws", "threads", "component")
        .filter(task.settings()::contains)
        // Only relabelling needs so many draws; elsewhere `ndraws` is the most to use.
        .filter(setting -> !setting.equals("ndraws") || task.settings().contains("method"))
        .forEach(
            setting -> {
              for (long size : new long[] {1L << 30, Integer.MAX_VALUE, 1L << 32}) {
                Job job = task.call().with(setting, size).ended(task.entry());
                assertRefused(job, "`" + setting + "`|multiple of");
              }
            });
  }

  private static void assertRefused(Job job, String cause) {
    assertTrue(job.status().matches("invalid|out of memory"), job.status() + ": " + job.error());
    assertTrue(job.error().matches("(?s).*(" + cause + ").*"), job.error());
  }

  private static void assertFiniteOrRefused(Task task, Call call) {
    Job job = call.ended(task.entry());
    if (!job.status().equals("done")) {
      assertRefused(job, "`|response|finite");
    } else if (task.name().startsWith("loo")) {
      // As in the loo package, a Pareto shape that cannot be estimated is infinite.
      assertTrue(Arrays.stream(job.doubles("values")).noneMatch(Double::isNaN));
    } else {
      Call.assertFinite(job);
    }
  }
}
