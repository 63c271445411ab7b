package org.mixanchor.request;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mixanchor.anchor.AnchorMethod;
import org.mixanchor.approximation.Basin;
import org.mixanchor.approximation.Modes;
import org.mixanchor.checks.AnchorStrength;
import org.mixanchor.checks.Deletion;
import org.mixanchor.checks.Redundancy;
import org.mixanchor.convergence.Convergence;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Em;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.prediction.Membership;
import org.mixanchor.sampling.Run;
import org.mixanchor.sampling.Sample;
import org.mixanchor.sampling.Sampler;
import org.mixanchor.search.Matching;
import org.mixanchor.search.Search;

/** The request to sample a posterior, and what is reported of its draws. */
public final class Sampling {
  /** The draws that the anchors' strength is averaged over. */
  private static final int STRENGTH_DRAWS = 1000;

  /** The draws that the components' sizes are averaged over. */
  private static final int SIZE_DRAWS = 50;

  /** The draws that are shared out among the modes: a share's standard error is then under 0.02. */
  private static final int MODE_DRAWS = 1000;

  /** The draws that screen the units for influence. */
  private static final int SCREENING_DRAWS = 25;

  /** The climb without the prior need only show a shift of about a standard deviation. */
  private static final double ROUGH = 1e-2;

  private static final int FEW_PASSES = 60;

  private Sampling() {}

  public static Outputs sample(Request request) {
    if (request.isSparse()) {
      return SparseSampling.sample(request);
    }
    Problem given = request.problem();
    Run run = request.samplerRun(given.layout());
    Anchors anchors = request.anchors(given.data(), given.model());
    AccurateSearch found =
        AccurateSearch.run(
            request,
            given,
            one -> Search.given(one, anchors, request.team),
            AnchorMethod.STARTS_GIVEN_ANCHORS);
    Problem problem = found.problem();
    Search search = found.search();
    Modes modes = new Modes(found.optima(), problem, search.blocks(), request.team);
    Sample sample =
        Sampler.sample(
            problem, search.blocks(), modes, run, request.random("chains"), request.team);
    Draws draws = sample.draws();
    // The chains may have met modes that the search missed, whose draws must not count for others.
    modes.extend(draws);
    List<Basin> basins = Basin.of(modes, problem.standardise(draws.spaced(MODE_DRAWS)));
    Parameters mode = modes.highest();

    request.team.progress().begin("Checking the fit", 1);
    JsonObject plan = new JsonObject();
    sample.plan().describe().forEach(plan::addProperty);
    Outputs outputs =
        found
            .report(convergence(sample.convergence()))
            .report("plan", plan)
            .report("thin", sample.thin())
            .report("passes", sample.passes())
            .report("capped", run.isCapped(sample));
    judgeAnchors(problem, anchors, search.blocks(), mode, draws, outputs, request.team);
    reportClosest(problem, mode, outputs, request.team);
    reportAlternatives(problem, anchors, search.blocks(), basins, draws, outputs, request.team);
    return PriorSettings.report(request.settings, problem.describePrior(), outputs)
        .report(problem.layout())
        .put("draws", draws.values())
        .put("mode", new DrawRecorder(problem, search.blocks()).row(mode));
  }

  public static Outputs convergence(Request request) {
    int chains = request.settings.required("chains", 1, Limits.CHAINS);
    int draws = request.settings.required("draws", 1, Integer.MAX_VALUE);
    double[] values = request.inputs.table("draws", (long) chains * draws);
    return convergence(
        Convergence.of(values, chains, draws, values.length / (chains * draws), request.team));
  }

  static Outputs convergence(double[][] found) {
    return new Outputs().put("rhat", found[0]).put("essBulk", found[1]).put("essTail", found[2]);
  }

  /** Rows of a table of draws: the separate modes, and the main one without a unit or the prior. */
  private static void reportAlternatives(
      Problem problem,
      Anchors anchors,
      Blocks blocks,
      List<Basin> basins,
      Draws draws,
      Outputs outputs,
      Team team) {
    Parameters main = basins.get(0).parameters();
    Parameters[] few = problem.standardise(draws.spaced(SCREENING_DRAWS));
    List<Deletion> deletions = Deletion.ofSuspects(problem, anchors, main, few, team);
    Em flat = new Em(problem.withFlatPrior(), blocks, AnchorStep.NONE, team);
    DrawRecorder recorder = new DrawRecorder(problem, blocks);
    Function<Stream<Parameters>, double[]> rows =
        points -> points.map(recorder::row).flatMapToDouble(Arrays::stream).toArray();
    outputs
        .put(
            "modes",
            rows.apply(
                basins.stream()
                    .map(Basin::parameters)
                    .map(at -> anchors.size() > 0 ? at : Matching.aligned(main, at))))
        .put("modeShares", basins.stream().mapToDouble(Basin::share).toArray())
        .put("modeLogLikelihoods", basins.stream().mapToDouble(Basin::logLikelihood).toArray())
        .put("deletedUnits", deletions.stream().mapToInt(Deletion::unit).toArray())
        .put("deletedModes", rows.apply(deletions.stream().map(Deletion::mode)))
        .put("flatMode", recorder.row(flat.climb(main, ROUGH, FEW_PASSES).parameters()));
  }

  static Outputs reportStrength(
      Mixture problem, Anchors anchors, Draws draws, Outputs outputs, Team team) {
    AnchorStrength strength =
        AnchorStrength.of(
            problem,
            problem.model().blocks(problem.data(), anchors),
            problem.standardise(draws.spaced(STRENGTH_DRAWS)),
            team.progress());
    return outputs.report("share", strength.share()).put("mixing", strength.exchanges());
  }

  static void judgeAnchors(
      Mixture problem,
      Anchors anchors,
      Blocks blocks,
      Parameters mode,
      Draws draws,
      Outputs outputs,
      Team team) {
    Parameters[] few = problem.standardise(draws.spaced(SIZE_DRAWS));
    reportStrength(problem, anchors, draws, outputs, team)
        .report("alpha", AnchorStrength.alpha(problem, anchors, mode))
        .put("freeUnits", Membership.freeUnits(problem, blocks, few, team.progress()));
  }

  private static void reportClosest(Problem problem, Parameters mode, Outputs outputs, Team team) {
    if (problem.layout().k() > 1) {
      report(Redundancy.of(problem, mode, team), outputs);
    }
  }

  static void report(Redundancy closest, Outputs outputs) {
    outputs
        .put("closest", new int[] {closest.first(), closest.second()})
        .report("gain", closest.gain())
        .report("neededGain", closest.needed());
  }
}
