package org.mixanchor.estimation;

import org.mixanchor.model.Anchors;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Data;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Scaling;
import org.mixanchor.model.Shape;
import org.mixanchor.numeric.Team;

/** A mixture, its data and its prior, all on the standard scale. */
public final class Problem {
  private final Shape shape;
  private final Scaling scaling;
  private final PriorChoice choice;
  private final double[] pooled;
  private final Prior prior;

  private Problem(Shape shape, Scaling scaling, PriorChoice choice, double[] pooled, Prior prior) {
    this.shape = shape;
    this.scaling = scaling;
    this.choice = choice;
    this.pooled = pooled;
    this.prior = prior;
  }

  /** {@code names} has the predictors' columns and then the concomitants'. */
  public static Problem of(Shape shape, Data raw, String[] names, PriorChoice choice, Team team) {
    Scaling scaling = new Scaling(raw, shape.family(), names, team.progress());
    double[] pooled = scaling.leastSquares();
    if (!shape.family().isNormal()) {
      // The default prior about least squares keeps this fit finite under separation.
      Problem single = of(shape.withComponents(1), scaling, PriorChoice.defaults(), pooled);
      pooled = single.fitSingle(team).coefficients[0];
    }
    return of(shape, scaling, choice, pooled);
  }

  private static Problem of(Shape shape, Scaling scaling, PriorChoice choice, double[] pooled) {
    return new Problem(shape, scaling, choice, pooled, choice.standardise(shape, scaling, pooled));
  }

  public Problem withComponents(int k) {
    return of(shape.withComponents(k), scaling, choice, pooled);
  }

  /** The same mixture with a flat prior, whose mode is the maximum of the likelihood. */
  public Problem withFlatPrior() {
    return new Problem(shape, scaling, choice, pooled, Prior.flat(shape));
  }

  public Shape shape() {
    return shape;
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
    return choice.resolve(shape, scaling, pooled);
  }

  /** Turns draws on the user's scale into standard ones, in place. */
  public Parameters[] standardise(Parameters[] draws) {
    for (Parameters draw : draws) {
      scaling.toStandard(draw);
    }
    return draws;
  }

  /** Every unit, with these anchored. */
  public Blocks blocks(Anchors anchors) {
    return Blocks.of(data(), shape.family(), data().allUnits(), anchors);
  }

  /** Every component at one regression's fit. */
  public Parameters pooled() {
    Parameters parameters = new Parameters(shape);
    for (double[] component : parameters.coefficients) {
      System.arraycopy(pooled, 0, component, 0, pooled.length);
    }
    return parameters;
  }

  /** The mode of a problem with one component. */
  public Parameters fitSingle(Team team) {
    Em em = new Em(this, blocks(Anchors.none()), AnchorStep.NONE, team);
    return em.climb(pooled(), Em.FINE, Em.PATIENCE).parameters();
  }
}
