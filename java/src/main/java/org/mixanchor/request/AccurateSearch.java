package org.mixanchor.request;

import java.util.List;
import java.util.function.Function;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.em.Quadrature;
import org.mixanchor.model.Model;
import org.mixanchor.search.Search;

/**
 * A search whose optima are climbed again, on more nodes of quadrature, until the log likelihood is
 * accurate at the best of them.
 *
 * @param problem with those nodes
 * @param search of that problem
 * @param optima the best first
 * @param error of the log likelihood there
 */
record AccurateSearch(Problem problem, Search search, List<Optimum> optima, double error) {
  /** An optimum this far below the best is not worth the dearer climb. */
  private static final double HOPELESS = 20;

  static AccurateSearch run(
      Request request, Problem first, Function<Problem, Search> searchOf, int starts) {
    double tolerance = tolerance(request);
    Problem problem = first;
    Search search = searchOf.apply(problem);
    List<Optimum> optima = search.run(request.guesses(problem), starts, request.random("mode"));
    while (true) {
      Optimum best = optima.get(0);
      Quadrature quadrature =
          Quadrature.at(
              problem.model(),
              problem.data(),
              best.parameters(),
              tolerance,
              request.team.progress());
      if (!quadrature.refined()) {
        return new AccurateSearch(problem, search, optima, quadrature.error());
      }
      problem = problem.withModel(quadrature.model());
      search = searchOf.apply(problem);
      optima =
          search.polish(
              optima.stream()
                  .filter(one -> one.objective() >= best.objective() - HOPELESS)
                  .toList());
    }
  }

  /** Half of the `accuracy` asked for, since the error is itself an estimate. */
  static double tolerance(Request request) {
    return request.settings.positive("accuracy", 0.01) / 2;
  }

  /** Reports each response's nodes for an effect, zero if it has none, and the error. */
  Outputs report(Outputs outputs) {
    return report(problem.model(), error, outputs);
  }

  static Outputs report(Model model, double error, Outputs outputs) {
    double[] nodes =
        model.responses().stream().mapToDouble(one -> one.component().nodes()).toArray();
    return outputs.put("nodes", nodes).report("quadratureError", error);
  }
}
