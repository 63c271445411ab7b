package org.mixanchor.sparse;

import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseParameters;

/**
 * One response's likelihood in some classes, as {@link Members} weighs the units. The derivatives
 * only guide proposals. They are of the point last evaluated, which must be where the parameters
 * are.
 */
interface ClassLikelihood {
  /** Its log, up to what no coefficient affects. */
  double evaluate(ResponseParameters at, Owners owners);

  /** The gradient in these columns' coefficients as the linear part, and minus the Hessian. */
  Quadratic expand(ResponseParameters at, Owners owners, int[] columns);

  /** A cheap guess at the Bayes factor of a term that is out, under a slab of this variance. */
  double guessBayesFactor(Term term, double variance);

  /** How many coefficients are best drawn together. */
  int together();
}
