package org.mixanchor.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Problem;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.survey.RescaledDraws;
import org.mixanchor.survey.Sandwich;
import org.mixanchor.survey.UnitScores;

/** The two requests between which a caller finds a survey design's variance of the total score. */
public final class Surveying {
  private Surveying() {}

  public static Outputs scores(Request request) {
    Problem problem = request.problem();
    Limits.requireArray(
        (double) problem.data().units() * problem.layout().dimension(),
        "The units' scores",
        "Use fewer terms or components.");
    Anchors anchors = request.anchors(problem.data(), problem.model());
    double[] scores = UnitScores.of(problem, anchors, modes(request, problem)[0], request.team);
    if (!Arrays.stream(scores).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "Some rows lie too far from the fit for their scores to be finite.");
    }
    return new Outputs().put("scores", scores);
  }

  public static Outputs rescale(Request request) {
    Problem problem = request.problem();
    Anchors anchors = request.anchors(problem.data(), problem.model());
    Parameters[] modes = modes(request, problem);
    int entries = problem.layout().dimension() * problem.layout().dimension();
    double[] variances = request.inputs.exactly("scoreVariance", (long) entries * modes.length);
    double effect = request.settings.positive("designEffect", 1);
    List<Sandwich> sandwiches = new ArrayList<>();
    for (int m = 0; m < modes.length; m++) {
      double[] own = Arrays.copyOfRange(variances, m * entries, (m + 1) * entries);
      sandwiches.add(new Sandwich(problem, anchors, modes[m], own, effect, request.team));
    }
    Draws given = request.draws("draws", problem.layout());
    Draws draws = RescaledDraws.of(problem, sandwiches, given, request.team.progress());
    return Sampling.reportStrength(problem, anchors, draws, new Outputs(), request.team)
        .put("draws", draws.values());
  }

  private static Parameters[] modes(Request request, Problem problem) {
    return problem.standardise(request.draws("start", problem.layout()).all());
  }
}
