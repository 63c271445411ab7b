package org.mixanchor.request;

import org.mixanchor.checks.InformationCriteria;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Search;
import org.mixanchor.search.SpuriousOptima;

/** The request for the maximum of the likelihood. */
public final class Maximising {
  private Maximising() {}

  public static Outputs maximise(Request request) {
    AccurateSearch found =
        AccurateSearch.run(
            request,
            request.problem(),
            problem -> Search.unanchored(problem, request.team),
            request.starts());
    Problem problem = found.problem();
    Search search = found.search();
    Optimum best = found.optima().get(0);
    Parameters mode = best.parameters().renumbered(problem.scaling().byHeight(best.parameters()));
    InformationCriteria criteria = InformationCriteria.of(problem, search.blocks(), mode);
    return found
        .report(new Outputs())
        .put("mode", new DrawRecorder(problem, search.blocks()).row(mode))
        .report("logLikelihood", criteria.logLikelihood())
        .report("classified", criteria.classified())
        .report(problem.layout())
        .report("converged", best.converged())
        .report(
            "degenerate",
            !search.isSound(best)
                || new SpuriousOptima(problem, search.blocks()).threadsTheRows(mode, request.team));
  }
}
