package org.mixanchor;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.mixanchor.request.AnchoringAnyModel;
import org.mixanchor.request.Applying;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Maximising;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.PriorSampling;
import org.mixanchor.request.Relabelling;
import org.mixanchor.request.Request;
import org.mixanchor.request.Sampling;
import org.mixanchor.request.Selecting;
import org.mixanchor.request.Surveying;
import org.mixanchor.request.TwoStepAnalysis;
import org.mixanchor.request.Variants;

/**
 * The engine's facade. Set the arrays that the work needs, and start it with settings in JSON:
 *
 * <pre>{@code
 * Mixanchor engine = new Mixanchor().set("x", x).set("y", y);
 * Job job = engine.sample("{\"k\": 2, \"columns\": [\"(Intercept)\", \"x\"], \"seed\": 1}");
 * double[] draws = job.doubles("draws");
 * }</pre>
 *
 * <p>Matrices are column-major and indices count from 0. Arrays are not copied: leave them alone
 * until the job is done. Faults in them or in the settings are reported by the {@link Job}. The
 * names of all arrays and settings are in docs/java.md.
 */
public final class Mixanchor {
  private final Map<String, double[]> doubles = new HashMap<>();
  private final Map<String, int[]> ints = new HashMap<>();

  /** An engine with no arrays set. */
  public Mixanchor() {}

  /** Sets an array of numbers for the jobs started from now on. */
  public Mixanchor set(String name, double[] values) {
    doubles.put(known(name, Inputs.DOUBLES), Objects.requireNonNull(values, "values"));
    return this;
  }

  /** Sets an array of indices for the jobs started from now on. */
  public Mixanchor set(String name, int[] values) {
    ints.put(known(name, Inputs.INTS), Objects.requireNonNull(values, "values"));
    return this;
  }

  /** Lets go of the arrays. Jobs that have started keep theirs. */
  public void clear() {
    doubles.clear();
    ints.clear();
  }

  /** Chooses anchors. */
  public Job selectAnchors(String settings) {
    return start(Selecting::select, settings);
  }

  /** Finds each case's influence on one regression, and the clusters and anchors that it gives. */
  public Job influence(String settings) {
    return start(Selecting::influence, settings);
  }

  /** Chooses anchors for any model, from the pointwise log likelihood of its one-group fit. */
  public Job anchorsFromLogLikelihood(String settings) {
    return start(AnchoringAnyModel::fromLogLikelihood, settings);
  }

  /** Chooses anchors for any model, from each unit's probability of each component. */
  public Job anchorsFromMembership(String settings) {
    return start(AnchoringAnyModel::fromMembership, settings);
  }

  /** Finds how firmly anchors held the labels in any sampler's draws. */
  public Job anchorStrength(String settings) {
    return start(AnchoringAnyModel::strength, settings);
  }

  /** Draws from the posterior under the anchors that are set, and judges the result. */
  public Job sample(String settings) {
    return start(Sampling::sample, settings);
  }

  /** Draws from the prior that {@link #sample} would use. */
  public Job samplePrior(String settings) {
    return start(PriorSampling::sample, settings);
  }

  /** Maximises the likelihood, with no anchors and no prior. */
  public Job maximise(String settings) {
    return start(Maximising::maximise, settings);
  }

  /** Finds the maximum log likelihood of several variants of a model, for several responses. */
  public Job maximiseEach(String settings) {
    return start(Variants::maximise, settings);
  }

  /** Finds each unit's score at a mode, of whose total a survey design gives the variance. */
  public Job scores(String settings) {
    return start(Surveying::scores, settings);
  }

  /** Rescales draws that were made under sampling weights to a survey design's variance. */
  public Job rescale(String settings) {
    return start(Surveying::rescale, settings);
  }

  /** Finds R-hat and the effective sample sizes of any table of draws. */
  public Job convergence(String settings) {
    return start(Sampling::convergence, settings);
  }

  /** Finds each row's or subject's probability of each component. */
  public Job membership(String settings) {
    return start(Applying::membership, settings);
  }

  /** Finds expected responses and their intervals, or simulates new responses. */
  public Job predict(String settings) {
    return start(Applying::predict, settings);
  }

  /** Finds the pointwise log likelihood, or its leave-one-out summaries. */
  public Job logLikelihood(String settings) {
    return start(Applying::logLikelihood, settings);
  }

  /** Draws each class's mean of an outcome that the fit did not use. */
  public Job distalOutcome(String settings) {
    return start(TwoStepAnalysis::distalOutcome, settings);
  }

  /** Draws the log odds of membership on predictors that the fit did not use. */
  public Job classPredictors(String settings) {
    return start(TwoStepAnalysis::classPredictors, settings);
  }

  /** Finds each draw's probabilities and allocation. */
  public Job labels(String settings) {
    return start(Relabelling::labels, settings);
  }

  /** Finds the permutations that undo label switching. */
  public Job relabel(String settings) {
    return start(Relabelling::relabel, settings);
  }

  /** Finds each unit's most frequent label under some relabellings of the draws. */
  public Job bestClusters(String settings) {
    return start(Relabelling::bestClusters, settings);
  }

  private Job start(Function<Request, Outputs> work, String settings) {
    Objects.requireNonNull(settings, "settings");
    Inputs inputs = new Inputs(doubles, ints);
    return Job.start(progress -> Request.run(work, settings, inputs, progress));
  }

  private static String known(String name, Set<String> names) {
    if (!names.contains(Inputs.kind(Objects.requireNonNull(name, "name")))) {
      throw new IllegalArgumentException(
          "`" + name + "` is not an array of this type. They are " + new TreeSet<>(names) + ".");
    }
    return name;
  }
}
