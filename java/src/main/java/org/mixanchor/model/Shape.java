package org.mixanchor.model;

/**
 * What parameters a mixture has.
 *
 * @param family the distribution of the response
 * @param k the number of components
 * @param p the number of coefficients that each component has to itself
 * @param shared the number of coefficients common to all components
 * @param ownVariances whether each component of a normal family has its own variance
 * @param concomitants the number of columns that the weights depend on; 0 for constant weights
 */
public record Shape(
    Family family, int k, int p, int shared, boolean ownVariances, int concomitants) {

  /** The number of columns of predictors. */
  public int columns() {
    return p + shared;
  }

  /** The number of distinct variances. */
  public int variances() {
    if (!family.isNormal()) {
      return 0;
    }
    return ownVariances ? k : 1;
  }

  /** The number of mixing parameters of one component. */
  public int mixingTerms() {
    return Math.max(1, concomitants);
  }

  /** The number of free parameters. */
  public int dimension() {
    return k * p + shared + variances() + (k - 1) * mixingTerms();
  }

  /** The components in their own order. */
  public int[] identity() {
    int[] order = new int[k];
    for (int j = 0; j < k; j++) {
      order[j] = j;
    }
    return order;
  }

  public Shape withComponents(int count) {
    return new Shape(family, count, p, shared, ownVariances, concomitants);
  }

  public Mixing newMixing(int capacity) {
    return concomitants == 0 ? new ConstantWeights() : new LogitWeights(this, capacity);
  }

  /** Whether every parameter has a conjugate conditional, given the allocation. */
  public boolean isConjugate() {
    return family.isNormal() && concomitants == 0;
  }
}
