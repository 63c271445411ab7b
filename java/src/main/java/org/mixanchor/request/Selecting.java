package org.mixanchor.request;

import java.util.Arrays;
import java.util.function.Function;
import org.mixanchor.anchor.AnchorMethod;
import org.mixanchor.anchor.AnchoredEm;
import org.mixanchor.anchor.CaseDeletion;
import org.mixanchor.anchor.Influence;
import org.mixanchor.anchor.RandomAnchors;
import org.mixanchor.anchor.TypicalAnchors;
import org.mixanchor.checks.AnchorStrength;
import org.mixanchor.checks.ClassicalInfluence;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.sparse.SparseProblem;

/** Requests that choose anchors, or show the case influence that they can be chosen by. */
public final class Selecting {
  /** The principal components that are returned. */
  private static final int SHOWN = 6;

  private Selecting() {}

  public static Outputs select(Request request) {
    RandomStream random = request.random("anchors");
    if (request.isSparse()) {
      SparseProblem problem = request.sparseProblem();
      return select(request, problem, method -> method.select(problem, random, request.team));
    }
    Problem problem = request.problem();
    return select(request, problem, method -> method.select(problem, random, request.team));
  }

  private static Outputs select(
      Request request, Mixture problem, Function<AnchorMethod, Optimum> selection) {
    if (request.settings.has("draws")) {
      // The sampling that is to follow would be refused, after all this work.
      request.samplerRun(problem.layout());
    }
    Optimum found = selection.apply(method(request, problem));
    Anchors anchors = found.anchors();
    if (request.inputs.has("levels")) {
      anchors =
          new TypicalAnchors(
                  problem, found.parameters(), levels(request, problem), request.team.progress())
              .inEachLevel(anchors);
    }
    return put(new Outputs(), anchors)
        .report(problem.layout())
        .put(
            "mode",
            new DrawRecorder(problem, problem.blocks(Anchors.none())).row(found.parameters()))
        .report("alpha", AnchorStrength.alpha(problem, found.anchors(), found.parameters()))
        .report("objective", found.objective())
        .report("converged", found.converged())
        .report("elusive", found.foundOnce());
  }

  /** The same clusters and anchors as {@link #select} by case deletion, for the same seed. */
  public static Outputs influence(Request request) {
    Problem problem = request.problem();
    CaseDeletion method = caseDeletion(request, problem);
    RandomStream random = request.random("anchors");
    Influence influence = Influence.of(problem, method.correlation(), random, request.team);
    ClassicalInfluence classical = ClassicalInfluence.of(problem, request.team);
    CaseDeletion.Clustering found = method.cluster(problem, influence, random, request.team);
    Optimum mode = CaseDeletion.modeOf(problem, found, random, request.team);
    int[] order = problem.scaling().byHeight(mode.parameters());
    Anchors anchors = mode.anchors().renumbered(order);
    int[] component = new int[order.length];
    for (int a = 0; a < anchors.size(); a++) {
      component[found.anchors().set()[a]] = anchors.set()[a];
    }
    return put(new Outputs(), anchors)
        .put("cluster", Arrays.stream(found.cluster()).map(j -> component[j]).toArray())
        .put("variance", influence.variance())
        .put("eigenvalues", influence.eigenvalues())
        .putColumns(
            "scores", Arrays.copyOf(influence.scores(), Math.min(SHOWN, influence.scores().length)))
        .putColumns("residual", classical.residuals())
        .put("cook", classical.cook());
  }

  private static int[][] levels(Request request, Mixture problem) {
    if (!request.inputs.has("levels")) {
      return new int[0][];
    }
    int units = problem.data().units();
    int[] table = request.inputs.indices("levels", Integer.MAX_VALUE);
    Inputs.requireRows("levels", table.length, units);
    int[][] levels = new int[table.length / units][];
    Arrays.setAll(
        levels, factor -> Arrays.copyOfRange(table, factor * units, (factor + 1) * units));
    return levels;
  }

  static Outputs put(Outputs outputs, Anchors anchors) {
    return outputs.put("anchorUnits", anchors.unit()).put("anchorComponents", anchors.set());
  }

  private static AnchorMethod method(Request request, Mixture problem) {
    return switch (request.settings.choice("method", "em", "cdw", "random")) {
      case "cdw" -> caseDeletion(request, problem);
      case "random" -> new RandomAnchors(count(request, problem));
      default -> {
        int[] m = request.settings.wholes("m", problem.layout().k(), 1, Limits.ANCHORS);
        requireUnits(Math.max(problem.layout().k(), Arrays.stream(m).sum()), problem);
        yield new AnchoredEm(m, request.starts(), levels(request, problem));
      }
    };
  }

  private static CaseDeletion caseDeletion(Request request, Mixture problem) {
    int columns = problem.layout().responses().stream().mapToInt(ResponseLayout::columns).sum();
    double factors = Math.min(1 + (columns + 1) * (columns + 2) / 2.0, 46);
    Limits.requireHeap(
        3 * factors * problem.data().units(), "The case-deletion weights", "Use anchored EM.");
    return new CaseDeletion(
        count(request, problem), request.settings.choice("type", "cor", "cov").equals("cor"));
  }

  private static int count(Request request, Mixture problem) {
    int m = request.settings.whole("m", 3, 1, Limits.ANCHORS);
    requireUnits(m * problem.layout().k(), problem);
    return m;
  }

  private static void requireUnits(int anchors, Mixture problem) {
    int units = problem.anchorable().length;
    if (anchors > units) {
      String kind = problem.data().isGrouped() ? " subjects" : " rows";
      throw new IllegalArgumentException(
          "`m` asks for "
              + anchors
              + " anchors in all, but the data have only "
              + units
              + kind
              + (units < problem.data().units() ? " that are not all zero" : "")
              + ". Lower `m` or `k`.");
    }
  }
}
