package org.mixanchor.request;

import org.mixanchor.data.Anchors;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Layout;
import org.mixanchor.sampling.PriorSampler;

/** The request for draws from the prior that a fit of the same request would use. */
public final class PriorSampling {
  private PriorSampling() {}

  public static Outputs sample(Request request) {
    Problem problem = request.problem();
    Layout layout = problem.layout();
    int count = request.settings.whole("ndraws", 1000, 1, Integer.MAX_VALUE);
    Limits.requireArray((double) count * layout.table().size(), "The draws", "Use fewer.");
    PriorSampler sampler = new PriorSampler(problem.prior(), layout);
    DrawRecorder recorder = new DrawRecorder(problem, problem.blocks(Anchors.none()));
    RandomStream random = request.random("prior");
    Draws draws = new Draws(layout, count);
    for (int t = 0; t < count; t++) {
      request.team.progress().check();
      recorder.write(draws, t, sampler.draw(random), layout.identity());
    }
    return new Outputs().put("draws", draws.values()).report(layout);
  }
}
