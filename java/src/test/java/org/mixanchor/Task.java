package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A small valid call of one entry point.
 *
 * @param arrays the names of the arrays that it reads
 * @param settings the names of the settings that it reads
 */
record Task(String name, Call.Entry entry, Call call, List<String> arrays, List<String> settings) {
  private static final int DRAWS = 30;
  private static final int UNITS = 14;

  /** Every entry point in each of its modes. */
  static List<Task> all() {
    List<Task> tasks = new ArrayList<>();
    for (String options :
        List.of(
            "gaussian",
            "gaussian own grouped shared concomitant weights offset",
            "poisson weights offset",
            "binomial shared concomitant",
            "student limits zero",
            "negbinomial own grouped zero")) {
      addModel(options, new Example(options, UNITS).call(), tasks);
    }
    Joint joint = new Joint(List.of("gaussian own gaps", "poisson grouped zero"), UNITS);
    addModel(joint.toString(), joint.call().with("units", UNITS), tasks);
    addTables(tasks);
    return tasks;
  }

  private static void addModel(String example, Call given, List<Task> tasks) {
    Call model = given.with("starts", 2).with("m", 1).with("prior", Map.of());
    Call anchored = model.anchored(new int[] {0}, new int[] {2}).run(2, DRAWS / 2, 80);
    Job fit = anchored.done(Mixanchor::sample);
    double[] draws = fit.doubles("draws");
    Call fitted = model.set("draws", draws);
    Call both = anchored.set("draws", draws).with("ndraws", DRAWS);
    List<Task> own = new ArrayList<>();
    own.add(of("em", Mixanchor::selectAnchors, model, "prior seed method m starts"));
    own.add(of("random", Mixanchor::selectAnchors, model.with("method", "random"), "m"));
    own.add(of("cdw", Mixanchor::influence, model, "m type"));
    own.add(of("maximise", Mixanchor::maximise, model, "starts"));
    own.add(of("sample", Mixanchor::sample, anchored, "prior chains draws warmup thin allCopies"));
    own.add(of("start", Mixanchor::sample, anchored.set("start", fit.doubles("mode")), "seed"));
    own.add(of("membership", Mixanchor::membership, both, "ndraws"));
    own.add(of("likelihood", Mixanchor::logLikelihood, fitted, "type"));
    own.add(of("loo", Mixanchor::logLikelihood, fitted.with("type", "loo"), "ndraws"));
    own.add(of("labels", Mixanchor::labels, both, "type"));
    own.add(of("relabel", Mixanchor::relabel, both, "ndraws method threshold maxIterations"));
    own.add(of("replicates", Mixanchor::predict, fitted.with("type", "replicates"), "seed"));
    if (!given.ints().containsKey("group")) {
      for (String interval : List.of("credible", "prediction")) {
        Call call = fitted.with("interval", interval);
        own.add(of(interval, Mixanchor::predict, call, "type component interval level response"));
      }
    }
    for (Task task : own) {
      List<String> settings = new ArrayList<>(task.settings);
      settings.addAll(
          List.of(
              "k",
              "family",
              "columns",
              "shared",
              "variance",
              "concomitants",
              "lower",
              "upper",
              "responses",
              "units"));
      tasks.add(new Task(task.name + ", " + example, task.entry, task.call, task.arrays, settings));
    }
  }

  private static void addTables(List<Task> tasks) {
    SplittableRandom random = new SplittableRandom(1);
    double[] mcmc = random.doubles(DRAWS * 4).toArray();
    double[] p = random.doubles(DRAWS * UNITS * 2).toArray();
    Arrays.setAll(p, at -> at < p.length / 2 ? p[at] : 1 - p[at - p.length / 2]);
    Call none = Call.empty().with("k", 2).with("ndraws", DRAWS);
    Call z = none.set("z", random.ints(DRAWS * UNITS, 0, 2).toArray());
    Map<String, Call> methods =
        Map.of(
            "STEPHENS", none.set("p", p),
            "ECR", z.set("zpivot", random.ints(UNITS, 0, 2).toArray()),
            "ECR-ITERATIVE-1", z,
            "ECR-ITERATIVE-2", z.set("p", p),
            "PRA", none.set("mcmc", mcmc).set("prapivot", random.doubles(4).toArray()),
            "AIC", none.set("mcmc", mcmc),
            "DATA-BASED", z.set("data", random.doubles(UNITS).toArray()),
            "SJW", z.set("mcmc", mcmc).set("logTerms", random.doubles(2 * UNITS).toArray()));
    for (String method : methods.keySet().stream().sorted().toList()) {
      Call call = methods.get(method).with("method", method);
      tasks.add(of(method, Mixanchor::relabel, call, "k ndraws method"));
    }
    Call table = none.with("chains", 2).with("draws", DRAWS).set("draws", mcmc);
    tasks.add(of("convergence", Mixanchor::convergence, table, "chains draws"));
  }

  private static Task of(String name, Call.Entry entry, Call call, String settings) {
    assertEquals("", call.ended(entry).error());
    List<String> arrays = new ArrayList<>(call.doubles().keySet());
    arrays.addAll(call.ints().keySet());
    return new Task(name, entry, call, arrays, List.of((settings + " threads").split(" ", -1)));
  }

  @Override
  public String toString() {
    return name;
  }
}
