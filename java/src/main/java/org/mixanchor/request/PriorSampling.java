package org.mixanchor.request;

import java.util.function.Function;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.sampling.PriorSampler;
import org.mixanchor.sparse.SparseProblem;

/** The request for draws from the prior that a fit of the same request would use. */
public final class PriorSampling {
  private PriorSampling() {}

  public static Outputs sample(Request request) {
    if (request.isSparse()) {
      SparseProblem problem = request.sparseProblem();
      return sample(request, problem, problem.priorSampler());
    }
    Problem problem = request.problem();
    return sample(request, problem, new PriorSampler(problem.prior(), problem.layout())::draw);
  }

  private static Outputs sample(
      Request request, Mixture problem, Function<RandomStream, Parameters> sampler) {
    Layout layout = problem.layout();
    int count = request.settings.whole("ndraws", 1000, 1, Integer.MAX_VALUE);
    Limits.requireArray((double) count * layout.table().size(), "The draws", "Use fewer.");
    DrawRecorder recorder = new DrawRecorder(problem, problem.blocks(Anchors.none()));
    RandomStream random = request.random("prior");
    Draws draws = new Draws(layout, count);
    for (int t = 0; t < count; t++) {
      request.team.progress().check();
      recorder.write(draws, t, sampler.apply(random), layout.identity());
    }
    return new Outputs().put("draws", draws.values()).report(layout);
  }
}
