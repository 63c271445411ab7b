package org.mixanchor.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.model.Model;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.model.Scaling;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;
import org.mixanchor.parameter.ResponseParameters;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.TrimmedRegression;

/** A mixture, its data and its prior, all on the standard scale. */
public final class Problem implements Mixture {
  /** The error of quadrature, at one regression's fit, that a search can bear. */
  private static final double ROUGH = 1;

  private final Model model;
  private final Scaling scaling;
  private final PriorChoice choice;

  /** One regression's fit. */
  private final Parameters single;

  private final PriorChoice resolved;
  private final Prior prior;

  private final List<TrimmedRegression> trimmed;

  private Problem(
      Model model,
      Scaling scaling,
      PriorChoice choice,
      Parameters single,
      List<TrimmedRegression> trimmed,
      boolean flat) {
    this.model = model;
    this.scaling = scaling;
    this.choice = choice;
    this.single = single;
    this.trimmed = trimmed;
    resolved = choice.resolve(model, scaling, single, trimmed);
    prior = flat ? Prior.flat(model.layout()) : resolved.standardise(model.layout(), scaling);
  }

  /** For {@code names}, see {@link Scaling}. */
  public static Problem of(Model model, Data raw, String[][] names, PriorChoice choice, Team team) {
    Scaling scaling = new Scaling(raw, model, names, team.progress());
    Model one = model.withComponents(1);
    Parameters single = new Parameters(one.layout());
    List<TrimmedRegression> trimmed = new ArrayList<>();
    for (int r = 0; r < single.responses.length; r++) {
      ResponseScaling own = scaling.response(r);
      trimmed.add(TrimmedRegression.of(model.response(r).family(), own, team.progress()));
      Arrays.setAll(single.responses[r].coefficients, j -> own.leastSquares());
    }
    if (one.sufficientStatistics().isEmpty()) {
      // The default prior about least squares keeps this fit finite under separation.
      Problem pilot =
          new Problem(one, scaling, PriorChoice.defaults(one.layout()), single, trimmed, false);
      single = pilot.fitSingle(team);
      one = Quadrature.at(one, scaling.data(), single, ROUGH, team.progress()).model();
    }
    Model standard = one.withLayout(scaling.toStandard(model.layout()));
    return new Problem(standard, scaling, choice, single, trimmed, false);
  }

  /** With so many components, each with all the terms. */
  public Problem withComponents(int k) {
    return withLayout(layout().withComponents(k));
  }

  public Problem withLayout(Layout other) {
    return withModel(model.withLayout(other));
  }

  /** With another model of the same responses. */
  public Problem withModel(Model other) {
    return new Problem(other, scaling, choice, single, trimmed, false);
  }

  /** The same mixture with a flat prior, whose mode is the maximum of the likelihood. */
  public Problem withFlatPrior() {
    return new Problem(model, scaling, choice, single, trimmed, true);
  }

  @Override
  public Model model() {
    return model;
  }

  public Scaling scaling() {
    return scaling;
  }

  @Override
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

  @Override
  public void toOriginal(Parameters parameters) {
    scaling.toOriginal(parameters);
  }

  @Override
  public void toStandard(Parameters parameters) {
    scaling.toStandard(parameters);
  }

  @Override
  public int[] byHeight(Parameters standard) {
    return scaling.byHeight(standard);
  }

  /**
   * As {@link #blocks}, for work that needs only totals over the units, where one stands for all
   * like it.
   */
  public Blocks collapsedBlocks(Anchors anchors) {
    return model.collapsedBlocks(data(), anchors, scaling.firstAlike());
  }

  /** Every component at one regression's fit, with equal weights. */
  public Parameters pooled() {
    Parameters parameters = new Parameters(layout());
    parameters.setRenumbered(single, new int[model.k()]);
    parameters.setEqualWeights();
    return parameters;
  }

  /** Whether any response has gross outliers; see {@link TrimmedRegression}. */
  public boolean hasOutliers() {
    return trimmed.stream().anyMatch(response -> !response.outliers().isEmpty());
  }

  /** Whether a unit has one of them. */
  public boolean isOutlying(int unit) {
    for (int r = 0; r < trimmed.size(); r++) {
      Grouping grouping = data().response(r).grouping();
      for (int position = 0; position < grouping.size(unit); position++) {
        if (trimmed.get(r).outliers().get(grouping.row(unit, position))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The same as {@link #pooled}, but where that is least squares, without the gross outliers. */
  public Parameters pooledWithoutOutliers() {
    Parameters parameters = pooled();
    for (int r = 0; r < trimmed.size(); r++) {
      TrimmedRegression fit = trimmed.get(r);
      ResponseParameters own = parameters.responses[r];
      if (!fit.outliers().isEmpty()
          && model.response(r).component().sufficientStatistics().isPresent()) {
        for (int j = 0; j < own.layout.k(); j++) {
          own.coefficients[j] = fit.shift().clone();
          own.project(j);
          own.setDispersion(j, own.layout.precision(), -Math.log(fit.variance()));
        }
      }
    }
    return parameters;
  }

  /** The mode of a problem with one component. */
  public Parameters fitSingle(Team team) {
    Em em = new Em(this, collapsedBlocks(Anchors.none()), AnchorStep.NONE, team);
    return em.climb(pooled(), Em.FINE, Em.PATIENCE).parameters();
  }
}
