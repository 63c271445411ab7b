package org.mixanchor.parameter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;

/**
 * The prior given its hyperparameters, under which the components are independent, with normal
 * coefficients and gamma precisions. EM takes the hyperparameters' means and the sampler draws them
 * afresh, so neither keeps them. One instance serves one thread.
 */
public final class ConditionalPrior {
  public final ResponseConditionalPrior[] responses;

  private final Prior prior;
  private final double lost;

  /** {@code unconstrained} is as in {@link Prior#logDensity}. */
  public ConditionalPrior(Prior prior, Layout layout, boolean unconstrained) {
    this.prior = prior;
    lost = unconstrained ? 0 : 1;
    responses = new ResponseConditionalPrior[prior.responses().size()];
    Arrays.setAll(
        responses,
        r -> new ResponseConditionalPrior(prior.responses().get(r), layout.response(r), lost));
  }

  /** Sets the hyperparameters to their means given these parameters. */
  public void expect(Parameters at) {
    update(at, shape -> shape);
  }

  /** Draws the hyperparameters given these parameters. */
  public void draw(Parameters at, RandomStream random) {
    update(at, random::gamma);
  }

  private void update(Parameters at, DoubleUnaryOperator gamma) {
    for (int r = 0; r < responses.length; r++) {
      responses[r].update(at.responses[r], gamma);
    }
  }

  /** The power of a constant weight in its density. */
  public double weightExponent() {
    return prior.concentration() - lost;
  }

  public Quadratic contrasts() {
    return prior.contrasts();
  }
}
