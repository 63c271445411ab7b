package org.mixanchor.request;

import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.prediction.FittedAllocations;
import org.mixanchor.prediction.Posterior;
import org.mixanchor.relabel.AllocationArray;
import org.mixanchor.relabel.Allocations;
import org.mixanchor.relabel.BestClusters;
import org.mixanchor.relabel.DataBased;
import org.mixanchor.relabel.Ecr;
import org.mixanchor.relabel.OrderingConstraint;
import org.mixanchor.relabel.ParameterArray;
import org.mixanchor.relabel.Pra;
import org.mixanchor.relabel.Probabilities;
import org.mixanchor.relabel.ProbabilityArray;
import org.mixanchor.relabel.Relabelled;
import org.mixanchor.relabel.Sjw;
import org.mixanchor.relabel.Stephens;
import org.mixanchor.relabel.Stopping;

/**
 * Requests that relabel draws. Probabilities and allocations come from the arrays {@code p} and
 * {@code z}, or, when a fit's {@code draws} are given, are computed as they are needed.
 */
public final class Relabelling {
  private final Request request;
  private final int k;
  private final int draws;

  private Relabelling(Request request) {
    this.request = request;
    k = request.settings.required("k", 1, Limits.COMPONENTS);
    draws = request.settings.required("ndraws", 1, Integer.MAX_VALUE);
  }

  public static Outputs relabel(Request request) {
    return new Relabelling(request).relabel();
  }

  /** Units × relabellings, from {@code permutations} of draws × k × relabellings. */
  public static Outputs bestClusters(Request request) {
    Relabelling task = new Relabelling(request);
    int[] permutations = request.inputs.indices("permutations", task.k);
    Inputs.requireRows("permutations", permutations.length, (long) task.draws * task.k);
    return new Outputs()
        .put(
            "clusters", BestClusters.of(task.allocations(), permutations, request.team.progress()));
  }

  private Outputs relabel() {
    Settings settings = request.settings;
    String method =
        settings.choice(
            "method",
            "STEPHENS",
            "ECR",
            "ECR-ITERATIVE-1",
            "ECR-ITERATIVE-2",
            "PRA",
            "AIC",
            "DATA-BASED",
            "SJW");
    Team team = request.team;
    if (method.equals("SJW") && !request.inputs.has("mcmcCells")) {
      Allocations z = allocations();
      double[] logTerms = request.inputs.exactly("logTerms", (long) z.units() * k);
      Sjw.Step step = Sjw.step(z, parameters(), logTerms, team);
      return permutations(step.permutations()).put("estimate", step.estimate());
    }
    Stopping stopping =
        new Stopping(
            settings.positive("threshold", Stopping.DEFAULT.threshold()),
            settings.whole(
                "maxIterations", Stopping.DEFAULT.maxIterations(), 1, Integer.MAX_VALUE));
    Relabelled found =
        switch (method) {
          case "STEPHENS" -> Stephens.relabel(probabilities(), stopping, team);
          case "ECR-ITERATIVE-1" -> Ecr.iterateOnLabels(allocations(), stopping, team);
          case "ECR-ITERATIVE-2" ->
              Ecr.iterateOnProbabilities(allocations(), probabilities(), stopping, team);
          case "SJW" -> sjwOfFit(stopping);
          case "ECR" -> {
            Allocations z = allocations();
            yield Ecr.relabel(z, request.inputs.indices("zpivot", k, z.units()), team);
          }
          case "PRA" -> {
            ParameterArray mcmc = parameters();
            yield Pra.relabel(
                mcmc, request.inputs.exactly("prapivot", (long) k * mcmc.parameters()), team);
          }
          case "AIC" -> {
            ParameterArray mcmc = parameters();
            yield OrderingConstraint.relabel(
                mcmc, settings.whole("constraint", 0, 0, mcmc.parameters() - 1), team);
          }
          default -> {
            Allocations z = allocations();
            yield DataBased.relabel(z, request.inputs.table("data", z.units()), team);
          }
        };
    return permutations(found.permutations())
        .report("iterations", found.iterations())
        .report("converged", found.converged());
  }

  /**
   * A fit's arrays as label.switching takes them, or with {@code type} "logTerms" the first draw's
   * table for a step of SJW.
   */
  public static Outputs labels(Request request) {
    Posterior posterior = request.posterior(true);
    FittedAllocations labels = labels(request, posterior);
    if (request.settings.choice("type", "arrays", "logTerms").equals("logTerms")) {
      return new Outputs().put("logTerms", labels.logTerms(posterior.draws()[0]));
    }
    int draws = posterior.draws().length;
    int n = posterior.data().units();
    int k = posterior.layout().k();
    Limits.requireArray(
        (double) draws * n * (k + 1), "The draws × rows × k array", "Use fewer draws (`ndraws`).");
    double[] p = new double[draws * n * k];
    int[] z = new int[draws * n];
    Probabilities.Reader probabilities = labels.probabilities().reader();
    Allocations.Reader allocations = labels.allocations().reader();
    double[][] oneP = new double[k][n];
    int[] oneZ = new int[n];
    for (int t = 0; t < draws; t++) {
      probabilities.read(t, oneP);
      allocations.read(t, oneZ);
      for (int u = 0; u < n; u++) {
        z[t + draws * u] = oneZ[u];
        for (int j = 0; j < k; j++) {
          p[t + draws * (u + n * j)] = oneP[j][u];
        }
      }
    }
    return new Outputs().put("p", p).put("z", z);
  }

  private static FittedAllocations labels(Request request, Posterior posterior) {
    return new FittedAllocations(
        posterior, request.anchors(posterior.data(), posterior.model()), request.random("labels"));
  }

  private Relabelled sjwOfFit(Stopping stopping) {
    FittedAllocations labels = fitLabels();
    ParameterArray mcmc = parameters();
    int size = k * mcmc.parameters();
    int[] cells = request.inputs.indices("mcmcCells", size, labels.layout().table().size());
    return Sjw.relabel(
        labels.allocations(),
        mcmc,
        request.inputs.exactly("prapivot", size),
        estimate -> labels.logTermsOfCopies(Kernels.pick(estimate, cells)),
        stopping,
        request.team);
  }

  private FittedAllocations fitLabels() {
    Posterior posterior = request.posterior(true);
    if (posterior.draws().length != draws) {
      throw new IllegalArgumentException("`ndraws` is more than the rows of the array `draws`.");
    }
    return labels(request, posterior);
  }

  private Probabilities probabilities() {
    if (request.inputs.has("draws")) {
      return fitLabels().probabilities();
    }
    double[] p = request.inputs.table("p", (long) draws * k);
    return new ProbabilityArray(p, draws, p.length / (draws * k), k);
  }

  private Allocations allocations() {
    if (request.inputs.has("draws")) {
      return fitLabels().allocations();
    }
    int[] z = request.inputs.indices("z", k);
    Inputs.requireRows("z", z.length, draws);
    return new AllocationArray(z, draws, z.length / draws, k);
  }

  private ParameterArray parameters() {
    double[] mcmc = request.inputs.table("mcmc", (long) draws * k);
    Exchangeability alike =
        request.settings.has("columns") || request.settings.has("responses")
            ? request.model().layout().exchangeability()
            : Exchangeability.ofAll(k);
    return new ParameterArray(mcmc, draws, alike, mcmc.length / (draws * k));
  }

  private Outputs permutations(int[][] permutations) {
    int[] table = new int[draws * k];
    for (int draw = 0; draw < draws; draw++) {
      for (int j = 0; j < k; j++) {
        table[j * draws + draw] = permutations[draw][j];
      }
    }
    return new Outputs().put("permutations", table);
  }
}
