package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.List;
import org.mixanchor.anchor.AnchorMethod;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Quadrature;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.Run;
import org.mixanchor.sparse.SparseProblem;
import org.mixanchor.sparse.SparseRedundancy;
import org.mixanchor.sparse.SparseSampler;
import org.mixanchor.sparse.SparseSearch;
import org.mixanchor.sparse.SparseSearch.Finalist;

/** The request to sample a posterior under the sparse prior. */
final class SparseSampling {
  private SparseSampling() {}

  static Outputs sample(Request request) {
    Team team = request.team;
    SparseProblem given = request.sparseProblem();
    Run run = request.samplerRun(given.layout());
    Anchors anchors = request.anchors(given.data(), given.model());
    List<Parameters> guesses = request.guesses(given);
    RandomStream random = request.random("mode");
    // With no guess, no search has come before this one.
    int starts = guesses.isEmpty() ? request.starts() : AnchorMethod.STARTS_GIVEN_ANCHORS;
    List<Finalist> found = new SparseSearch(given, anchors, team).run(guesses, starts, random);
    Quadrature quadrature =
        Quadrature.at(
            given.model(),
            given.data(),
            found.get(0).at(),
            AccurateSearch.tolerance(request),
            team.progress());
    SparseProblem problem = given.withModel(quadrature.model());
    SparseSearch search = new SparseSearch(problem, anchors, team);
    SparseSampler.Result sample =
        SparseSampler.sample(problem, search.blocks(), found, run, request.random("chains"), team);
    team.progress().begin("Checking the fit", 1);
    Parameters mode = search.meanGivenTerms(sample.best(), random);
    Outputs outputs =
        AccurateSearch.report(
                problem.model(), quadrature.error(), Sampling.convergence(sample.convergence()))
            .report("plan", new JsonObject())
            .report("thin", sample.thin())
            .report("capped", sample.capped());
    Sampling.judgeAnchors(problem, anchors, search.blocks(), mode, sample.draws(), outputs, team);
    if (problem.layout().k() > 1) {
      Sampling.report(SparseRedundancy.of(problem, mode, random, team), outputs);
    }
    List<ResponseSettings> responses = request.settings.responses();
    for (int r = 0; r < responses.size(); r++) {
      outputs.report("priorSlabScale" + responses.get(r).suffix(), problem.slabScale(r));
    }
    return PriorSettings.report(request.settings, problem.nullModel().describePrior(), outputs)
        .report(problem.layout())
        .report("df", problem.freeParameters(mode))
        .put("draws", sample.draws().values())
        .put("mode", new DrawRecorder(problem, search.blocks()).row(mode));
  }
}
