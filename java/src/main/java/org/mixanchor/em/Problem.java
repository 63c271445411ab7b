package org.mixanchor.em;

import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.model.Model;
import org.mixanchor.model.Scaling;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;
import org.mixanchor.prior.DefaultPrior;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.TrimmedRegression;

/** A mixture, its data and its prior, all on the standard scale. */
public final class Problem {
  private final Model model;
  private final Scaling scaling;
  private final PriorChoice choice;

  /** One regression's fit. */
  private final Parameters single;

  private final PriorChoice resolved;
  private final Prior prior;

  private final TrimmedRegression trimmed;

  private Problem(
      Model model,
      Scaling scaling,
      PriorChoice choice,
      Parameters single,
      TrimmedRegression trimmed,
      boolean flat) {
    this.model = model;
    this.scaling = scaling;
    this.choice = choice;
    this.single = single;
    this.trimmed = trimmed;
    resolved = new DefaultPrior(model, scaling, single.coefficients[0], trimmed).resolve(choice);
    prior = flat ? Prior.flat(model.layout()) : resolved.standardise(model.layout(), scaling);
  }

  /** {@code names} has the columns of the predictors, the concomitants and the random effects. */
  public static Problem of(Model model, Data raw, String[] names, PriorChoice choice, Team team) {
    Scaling scaling = new Scaling(raw, model, names, team.progress());
    TrimmedRegression trimmed = TrimmedRegression.of(model, scaling, team.progress());
    Model one = model.withComponents(1);
    Parameters single = new Parameters(one.layout());
    single.coefficients[0] = scaling.leastSquares();
    if (one.component().sufficientStatistics().isEmpty()) {
      // The default prior about least squares keeps this fit finite under separation.
      single =
          new Problem(one, scaling, PriorChoice.defaults(), single, trimmed, false).fitSingle(team);
    }
    return new Problem(model, scaling, choice, single, trimmed, false);
  }

  public Problem withComponents(int k) {
    return new Problem(model.withComponents(k), scaling, choice, single, trimmed, false);
  }

  /** The same mixture with a flat prior, whose mode is the maximum of the likelihood. */
  public Problem withFlatPrior() {
    return new Problem(model, scaling, choice, single, trimmed, true);
  }

  public Model model() {
    return model;
  }

  public Layout layout() {
    return model.layout();
  }

  public Scaling scaling() {
    return scaling;
  }

  public Data data() {
    return scaling.data();
  }

  public Prior prior() {
    return prior;
  }

  /** The prior in use, on the user's scale. */
  public PriorChoice describePrior() {
    return resolved;
  }

  /** Turns draws on the user's scale into standard ones, in place. */
  public Parameters[] standardise(Parameters[] draws) {
    for (Parameters draw : draws) {
      scaling.conversion().toStandard(draw);
    }
    return draws;
  }

  /** Every unit, with these anchored. */
  public Blocks blocks(Anchors anchors) {
    return model.blocks(data(), data().allUnits(), anchors);
  }

  /** The units that a method may anchor: those that are sure not to be structural zeros. */
  public int[] anchorable() {
    return IntStream.range(0, data().units()).filter(u -> !data().isAllZero(u)).toArray();
  }

  /** Every component at one regression's fit, with equal weights. */
  public Parameters pooled() {
    Parameters parameters = new Parameters(layout());
    parameters.setRenumbered(single, new int[model.k()]);
    parameters.setEqualWeights();
    return parameters;
  }

  public TrimmedRegression trimmed() {
    return trimmed;
  }

  /** The same as {@link #pooled}, but where that is least squares, without the gross outliers. */
  public Parameters pooledWithoutOutliers() {
    Parameters parameters = pooled();
    if (!trimmed.outliers().isEmpty() && model.component().sufficientStatistics().isPresent()) {
      for (int j = 0; j < model.k(); j++) {
        parameters.coefficients[j] = trimmed.shift().clone();
        parameters.setDispersion(j, layout().precision(), -Math.log(trimmed.variance()));
      }
    }
    return parameters;
  }

  /** The mode of a problem with one component. */
  public Parameters fitSingle(Team team) {
    Em em = new Em(this, blocks(Anchors.none()), AnchorStep.NONE, team);
    return em.climb(pooled(), Em.FINE, Em.PATIENCE).parameters();
  }
}
