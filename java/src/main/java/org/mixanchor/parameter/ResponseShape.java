package org.mixanchor.parameter;

import java.util.List;

/**
 * The parameters that a regression of one response has.
 *
 * @param p the coefficients that each component has to itself
 * @param shared the coefficients common to all components
 * @param blocks its dispersions
 * @param zeroInflated whether it is zero in a class of structural zeros. If only other responses
 *     are, it has a regression in that class too.
 * @param terms of each component; none if every one has all the columns
 */
public record ResponseShape(
    int p,
    int shared,
    List<ParameterBlock> blocks,
    boolean zeroInflated,
    List<ComponentTerms> terms) {
  public ResponseShape(int p, int shared, List<ParameterBlock> blocks, boolean zeroInflated) {
    this(p, shared, blocks, zeroInflated, List.of());
  }

  public ResponseShape withTerms(List<ComponentTerms> others) {
    return new ResponseShape(p, shared, blocks, zeroInflated, others);
  }
}
